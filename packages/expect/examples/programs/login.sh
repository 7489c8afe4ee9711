# A login that, like many, prints its prompt before it turns echo off.
printf 'login: '
read -r user
printf 'Password: '
stty -echo
read -r password
stty echo
if [ "$password" = "open sesame" ]; then
  printf '\nWelcome, %s\n' "$user"
else
  printf '\nLogin incorrect\n'
  exit 1
fi
