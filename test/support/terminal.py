"""Runs a command on a terminal of its own, and closes that terminal when the input ends.

With --nohup, only the command's input stays on the terminal, as under the nohup of BSD.
It prints the command's process id, "closed", and how the command ended.
"""
import fcntl, os, select, signal, subprocess, sys, termios

is_nohup = sys.argv[1] == "--nohup"
master, slave = os.openpty()


def take_terminal():
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    if is_nohup:
        signal.signal(signal.SIGHUP, signal.SIG_IGN)


output = sys.stderr if is_nohup else slave
command = sys.argv[2:] if is_nohup else sys.argv[1:]
child = subprocess.Popen(
    command, stdin=slave, stdout=output, stderr=output, start_new_session=True, preexec_fn=take_terminal
)
print(f"process {child.pid}", flush=True)
while master in select.select([master, 0], [], [])[0]:
    os.write(2, os.read(master, 4096))
os.close(master)
print("closed", flush=True)
print(f"status {child.wait()}", flush=True)
