# Files from the programs that users have give the voxels that were written, or a refusal that names
# the cause.
need python3-h5py python3-meshio python3-netcdf4 python3-nibabel python3-pil \
  python3-tifffile libtiff-tools teem-apps bitshuffle hdf5-filter-plugin hdf5-filter-plugin-blosc-serial

"$VVOF" --version # Builds the jar if it is stale.
/usr/bin/python3 "$ROOT/.ci/inputs/matrix.py" "$ROOT/cli/target/vvof.jar"

# Nothing is lost without a word: not what cannot be printed, nor results in a folder that the
# locale cannot name.
status=0
"$VVOF" measure circle --json >/dev/full 2>/dev/null || status=$?
[ $status = 1 ]
mkdir -p accents/Düse
(cd accents/Düse && LC_ALL=C java -jar "$ROOT/cli/target/vvof.jar" run circle -n 16) >log 2>&1 ||
  grep -q LC_ALL log
[ "$(ls accents)" = Düse ]
