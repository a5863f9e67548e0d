# Every public signature of the release is still there.
lister=$(shared released/api.sh)
released=$(shared released/api.txt)

lost() { sh "$lister" "$1" | LC_ALL=C comm -13 - "$released"; }

"$VVOF" --version # Builds the jar if it is stale.
lost "$ROOT/cli/target/vvof.jar" >lost
if [ -s lost ]; then
  echo "These signatures of the release are gone:" >&2
  cat lost >&2
  exit 1
fi
echo "All $(wc -l <"$released") signatures of the release are there."

# The check itself sees a loss, in a jar that lacks one class.
jar xf "$ROOT/cli/target/vvof.jar" vvof
rm vvof/io/Snapshots.class
jar cf lacking.jar vvof
lost lacking.jar >lost
grep -q 'Snapshots: public static .* read(' lost
