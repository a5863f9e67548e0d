# Every named case meets its known answers.
"$VVOF" validate
