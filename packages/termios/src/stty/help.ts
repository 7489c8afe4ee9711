export const HELP = `Usage: ttykit-stty [-F DEVICE] [SETTING]...
       ttykit-stty [-F DEVICE] -a | -g

Show or change the settings of the terminal on standard input. With no
setting, show the speed and whatever differs from "sane".

Options:
  -a, --all           show every setting
  -g, --save          show the settings as one word, which restores them
  -F, --file=DEVICE   use DEVICE, not standard input
      --help          show this help
  -v, --version       show the version

Flags (a leading - turns one off):
  control   clocal cmspar cread crtscts cstopb hupcl (hup) parenb parodd
  input     brkint icrnl ignbrk igncr ignpar imaxbel inlcr inpck istrip iuclc
            iutf8 ixany ixoff (tandem) ixon parmrk
  output    ocrnl ofdel ofill olcuc onlcr onlret onocr opost
  local     echo echoctl (ctlecho) echoe (crterase) echok echoke (crtkill)
            echonl echoprt (prterase) extproc flusho icanon iexten isig noflsh
            tostop xcase

Choices:
  cs5 to cs8                        bits in a character
  nl0-1 cr0-3 tab0-3 bs0-1 vt0-1 ff0-1    output delays

Control characters, each followed by x, ^C, 0x03, 003, 127, ^- or undef:
  discard eof eol eol2 erase intr kill lnext quit rprnt start stop susp
  werase; swtch on Linux; dsusp and status on macOS

Numbers:
  N, ispeed N, ospeed N   speed in bits a second; exta is 19200, extb 38400
  min N                   with -icanon, the bytes that a read waits for
  time N                  with -icanon, its timeout in tenths of a second
  rows N, cols N          the window size (also columns N)
  line N                  the line discipline

Combinations:
  sane          usual flags and control characters
  [-]raw        pass every byte through untouched; the opposite is [-]cooked
  [-]cbreak     deliver each key at once
  [-]evenp      7 bits with even parity (also [-]parity); [-]oddp for odd
  [-]pass8      8 bits with no parity; [-]litout also stops output processing
  [-]nl         leave carriage returns and newlines as they are
  [-]tabs       send tabs as they are; -tabs expands them
  [-]lcase      for a terminal with capitals only (also [-]LCASE)
  [-]decctlq    only the start character restarts output
  ek            usual erase and kill characters
  crt           erase on the screen; dec also resets intr, erase and kill

Others:
  size          show the rows and columns
  speed         show the speed
  [-]drain      wait for output to be sent before a change (the default)
`;
