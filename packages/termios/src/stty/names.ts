/** Other names for flags. Each has a `-` form too. */
export const ALIASES: Readonly<Record<string, string>> = {
  hup: "hupcl",
  tandem: "ixoff",
  crterase: "echoe",
  prterase: "echoprt",
  ctlecho: "echoctl",
  crtkill: "echoke",
};

const RAW = `-ignbrk -brkint -ignpar -parmrk -inpck -istrip -inlcr -igncr -icrnl -ixon -ixoff
  -iuclc -ixany -imaxbel -iutf8 -opost -isig -icanon -xcase min 1 time 0`;
const COOKED = "brkint ignpar istrip icrnl ixon opost isig icanon";
const EVEN_PARITY = "parenb -parodd cs7";
const NO_PARITY = "-parenb cs8";
const UPPER_CASE = "xcase iuclc olcuc";
const MIXED_CASE = "-xcase -iuclc -olcuc";
const SANE = `cread -ignbrk brkint -inlcr -igncr icrnl -ixoff -iuclc -ixany imaxbel -iutf8
  opost -olcuc -ocrnl onlcr -onocr -onlret -ofill -ofdel nl0 cr0 tab0 bs0 vt0 ff0
  isig icanon iexten echo echoe echok -echonl -noflsh -xcase -tostop -echoprt echoctl echoke
  -flusho -extproc
  intr ^C quit ^\\ erase ^? kill ^U eof ^D eol ^- eol2 ^- swtch ^- start ^Q stop ^S susp ^Z
  dsusp ^Y rprnt ^R werase ^W lnext ^V discard ^O status ^T min 1 time 0`;

/**
 * Names that stand for several settings, of which a system skips those that it lacks. They follow
 * what GNU stty does, which for `raw`, `cooked` and `decctlq` is not quite what its help says.
 */
export const COMBINATIONS: Readonly<Record<string, string>> = {
  sane: SANE,
  raw: RAW,
  "-raw": COOKED,
  cooked: COOKED,
  "-cooked": RAW,
  cbreak: "-icanon",
  "-cbreak": "icanon",
  ek: "erase ^? kill ^U",
  crt: "echoe echoctl echoke",
  dec: "echoe echoctl echoke -ixany intr ^C erase ^? kill ^U",
  decctlq: "-ixany",
  "-decctlq": "ixany",
  evenp: EVEN_PARITY,
  "-evenp": NO_PARITY,
  parity: EVEN_PARITY,
  "-parity": NO_PARITY,
  oddp: "parenb parodd cs7",
  "-oddp": NO_PARITY,
  pass8: "-parenb -istrip cs8",
  "-pass8": "parenb istrip cs7",
  litout: "-parenb -istrip -opost cs8",
  "-litout": "parenb istrip opost cs7",
  nl: "-icrnl -onlcr",
  "-nl": "icrnl -inlcr -igncr onlcr -ocrnl -onlret",
  tabs: "tab0",
  "-tabs": "tab3",
  lcase: UPPER_CASE,
  "-lcase": MIXED_CASE,
  LCASE: UPPER_CASE,
  "-LCASE": MIXED_CASE,
};

export const SPEED_NAMES: Readonly<Record<string, number>> = {
  "134.5": 134,
  exta: 19200,
  extb: 38400,
};
