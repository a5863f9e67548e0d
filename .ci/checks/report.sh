# Reports load in Chromium with no console message, and their slider changes the picture.
need chromium

browse() { # page, then Chromium's options
  local unsandboxed=()
  [ "$(id -u)" != 0 ] || unsandboxed=(--no-sandbox)
  timeout 120 chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update "${unsandboxed[@]}" \
    --user-data-dir="$(mktemp -d "$PWD/profile.XXXX")" --enable-logging=stderr "${@:2}" "file://$PWD/$1" 2>log
  if grep CONSOLE log >&2; then return 1; fi
}

# A copy of the page gets this at its end. It counts the different pictures as the slider moves.
probe='<script>{
  const control = document.querySelector("input[type=range]"), seen = new Set();
  for (const place of [0, control.max >> 1, control.max]) {
    control.value = place;
    control.dispatchEvent(new Event("input"));
    seen.add(document.querySelector("canvas").toDataURL());
  }
  document.body.textContent = "pictures:" + seen.size + " plots:" + document.querySelectorAll("svg").length;
}</script>'

"$VVOF" show star >'<b>&star.toml'
"$VVOF" run '<b>&star.toml' -n 100 -o flat
"$VVOF" run dumbbell -n 60 -o solid
"$VVOF" run drop-on-sphere -n 24 -o ball
"$VVOF" run drop-on-slope -o slope
"$VVOF" converge circle -n 16,32 -o study
for run in flat solid ball slope study; do
  { cat "$run/report.html" && echo "$probe"; } >"$run.html"
  browse "$run.html" --dump-dom >"$run.dom"
  # A quick descent to rest keeps few frames.
  case $run in ball | slope) pictures='[23]' ;; *) pictures=3 ;; esac
  grep -E "pictures:$pictures plots:[1-9]" "$run.dom"
done

# The check itself sees an error in a script.
echo '<script>missing()</script>' >broken.html
if browse broken.html --dump-dom >/dev/null 2>&1; then exit 1; fi
