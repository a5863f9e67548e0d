# Starts the JVM for a launcher that has set $jar, $script to its own path, and $cache to a folder
# for what speeds up the start.
# shellcheck shell=sh disable=SC2154

# For the batch scripts that start the program again.
export VVOF_LAUNCHER="$script"

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! java_path=$(command -v "$java"); then
  echo "vvof: Java 17 or newer is needed, and $java was not found" >&2
  exit 1
fi

# In an ASCII locale, as batch jobs often have, Java cannot open a path with accents.
case $(locale charmap 2>/dev/null) in
  ANSI_X3.4-1968 | US-ASCII) export LC_ALL=C.UTF-8 ;;
esac

# Steps allocate next to nothing, so the plainest collector is the fastest. The heap holds large,
# long-lived arrays, and may grow to most of the machine. The JVM's warnings stay off standard output.
defaults='-Xlog:disable -Xlog:all=warning,cds*=off:stderr'
chosen="${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
case $chosen in
  *-XX:+Use*GC*) ;;
  *) defaults="$defaults -XX:+UseSerialGC -XX:NewRatio=7" ;;
esac
# A method is compiled once running it has cost about as much as compiling it would. The optimising
# compiler waits longest to enter a running loop, which would have it compile most methods twice.
# It also inlines less, which compiles sooner and runs as fast.
case $chosen in
  *-XX:Tier*) ;;
  *) defaults="$defaults -XX:Tier3InvocationThreshold=600 -XX:Tier3MinInvocationThreshold=2
    -XX:Tier3CompileThreshold=2000 -XX:Tier3BackEdgeThreshold=6000
    -XX:Tier4InvocationThreshold=400000 -XX:Tier4MinInvocationThreshold=600
    -XX:Tier4CompileThreshold=1000000 -XX:Tier4BackEdgeThreshold=8000000
    -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000" ;;
esac
case $chosen in
  *MaxRAM*) ;;
  *) defaults="$defaults -XX:MaxRAMPercentage=80" ;;
esac

# Lists the classes of a small run.
train() {
  # shellcheck disable=SC2086 # A list of words.
  "$java" $defaults -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$trial/$1.list" -jar "$jar" \
    run "$@" -o "$trial/$1"
}

# Those classes, stored ready parsed. An empty archive says that this Java makes none.
make_archive() (
  mkdir -p "$cache" && trial=$(mktemp -d "$cache/trial.XXXXXX") || exit 0
  trap 'rm -rf "$trial"' EXIT
  trap 'exit 1' HUP INT TERM
  # shellcheck disable=SC2086 # A list of words.
  train sphere -n 12 --end-time 0.001 && train sessile-drop -n 20 &&
    sed 's/ id: .*//' "$trial/sphere.list" "$trial/sessile-drop.list" | awk '!seen[$0]++' >"$trial/list" &&
    "$java" $defaults -Xshare:dump -XX:SharedClassListFile="$trial/list" \
      -XX:SharedArchiveFile="$trial/classes" -cp "$jar" || : >"$trial/classes"
  touch "$trial/classes" && mv -f "$trial/classes" "$archive"
)

set -f
archive=
case $chosen in
  *-Xshare* | *SharedArchiveFile* | *ArchiveClassesAtExit* | *-XX:AOT*) ;;
  *)
    key=$(LC_ALL=C TZ=UTC0 ls -lLn "$java_path" "$jar" | cksum)
    archive=$cache/classes-${key%% *}.jsa
    # shellcheck disable=SC3013 # Every sh in use has -nt.
    if [ ! -f "$archive" ] || [ "$jar" -nt "$archive" ]; then
      make_archive </dev/null >/dev/null 2>&1 || :
    fi
    ;;
esac

# shellcheck disable=SC2086 # Lists of words.
if [ -s "$archive" ]; then
  exec "$java" $defaults -XX:SharedArchiveFile="$archive" ${JAVA_OPTS:-} -jar "$jar" "$@"
elif "$java" -version 2>&1 | grep -Eq 'version "(1\.|9[."]|1[0-6][."])'; then
  echo "vvof: Java 17 or newer is needed, and $java_path is older; set JAVA_HOME" >&2
  exit 1
else
  exec "$java" $defaults ${JAVA_OPTS:-} -jar "$jar" "$@"
fi
