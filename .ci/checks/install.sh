# A fresh clone, its archive and its installed library each work away from the checkout. The archive
# and the library are built with the newest JDK on the machine.
runs_star() {
  "$@" run star --json -o star --overwrite 2>log >summary || { cat log && return 1; }
  grep -q '"stop": "end"' summary
  grep -q 'Against the reference' log
}

clone="$PWD/a clone/of vvof"
git clone -q "file://$ROOT" "$clone"
runs_star "$clone/vvof"

newest=$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")")
newest=$(for home in "$newest" /usr/lib/jvm/*; do
  [ ! -x "$home/bin/javac" ] || echo "$(sed -n 's/^JAVA_VERSION=//p' "$home/release") $home"
done | sort -V | tail -n 1 | cut -d ' ' -f 2-)
echo "The newest JDK is $newest"

# A repository of its own, which shares the downloads, leaves the user's without our modules.
mkdir repository
for group in "$HOME"/.m2/repository/*; do
  [ "${group##*/}" = vvof ] || ln -s "$group" repository/
done
maven=(mvn -B -ntp -q "-Dmaven.repo.local=$PWD/repository")
(cd "$clone" && JAVA_HOME=$newest "${maven[@]}" -DskipTests install)
for module in geometry solver-core io; do
  ls repository/vvof/$module/*/*-{sources,javadoc}.jar >/dev/null
done

mkdir unpacked
tar -xzf "$clone"/cli/target/vvof-*.tar.gz -C unpacked --strip-components 1
rm -rf "$clone"
export XDG_CACHE_HOME=$PWD/cache
# Java 17 stores the classes of a jar only if its path has no space or accent.
JAVA_OPTS=-Xlog:class+load unpacked/bin/vvof --version >classes
grep 'vvof.cli.Main source: shared objects' classes
mv unpacked 'dépaqueté ici'
ln -s 'dépaqueté ici/bin/vvof' linked
runs_star env LC_ALL=C ./linked
runs_star env JAVA_HOME="$newest" ./linked
./linked --version | grep -E '^vvof [0-9]'

cd 'dépaqueté ici'
[ -f bin/vvof.bat ]
bash -c '. share/bash-completion/completions/vvof
  COMP_LINE="vvof res" COMP_WORDS=(vvof res) COMP_CWORD=1
  _complete_vvof 2>/dev/null
  [ "${COMPREPLY[*]}" = resume ]'
licensed=$(grep -o '| `[a-z0-9.]*` |' licenses/README.md | tr -d '|` ' | paste -sd '|')
if jar tf lib/vvof.jar | grep '\.class$' | grep -Ev "^(META-INF/versions/[0-9]+/)?(vvof|$licensed)/"; then
  echo "licenses/README.md does not list the library of those classes" >&2
  exit 1
fi

# The example of the manual, as a project of its own.
block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$ROOT/docs/library.md"; }
mkdir -p ../example/src/main/java
cd ../example
block xml >pom.xml
block java >src/main/java/Crystal.java
"${maven[@]}" compile exec:java -Dexec.mainClass=Crystal | tee printed
# The exact area is π R² + 8 R t + 4 t², with R = 0.2 and t = 0.15.
awk '/area/ { error = $NF / (3.14159265 * 0.04 + 0.24 + 0.09) - 1; near = error * error < 1e-4 }
  END { exit !near }' printed
