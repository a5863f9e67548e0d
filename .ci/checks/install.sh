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
for module in geometry solver-core io cases; do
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

# The manual's first program, as a project of its own. LibraryPageTest checks what each prints.
first_block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`\$/q;/^\`\`\`/!p}" "$ROOT/docs/library.md"; }
mkdir -p ../example/src/main/java
cd ../example
first_block xml >pom.xml
first_block java >src/main/java/Drop.java
"${maven[@]}" compile exec:java -Dexec.mainClass=Drop | tee printed
[ "$(grep -cFf <(first_block text) printed)" = "$(first_block text | wc -l)" ]
grep -q pressure printed
