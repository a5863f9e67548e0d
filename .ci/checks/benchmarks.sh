# The benchmarks pass the static checks and build. They are not timed here.
cd "$ROOT"
mvn -B -ntp -q -Pbenchmarks -pl benchmarks -am -DskipTests verify
