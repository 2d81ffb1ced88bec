% An invented grid of five buses. Cheap power at the dam reaches the town over
% a line that cannot carry all of it, so the town's dearer plant runs too.
function mpc = valley
mpc.version = '2';
mpc.baseMVA = 100;

% bus type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
  1  3    0   0  0   0  1  1  0  220  1  1.08  0.94;  % dam
  2  1   20   5  0   0  1  1  0  220  1  1.08  0.94;  % junction
  3  2  150  40  0  10  1  1  0  220  1  1.08  0.94;  % town
  4  1   45  15  1   0  1  1  0  220  1  1.08  0.94;  % mill
  7  1   30  10  0   0  1  1  0  110  1  1.05  0.95;  % farms
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
  1  0  0  120  -60  1  100  1  300   0;
  3  0  0   90  -40  1  100  1  160  10;
  4  0  0   20  -20  1  100  0   40   0;  % out of service
];

% model startup shutdown n c2 c1 c0
mpc.gencost = [
  2  0  0  3  0.004   8   50;
  2  0  0  3  0.030  31  200;
  2  0  0  3  0       1    0;
];

% from to r x b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
  1  2  0.008  0.060  0.08  170  0  0  0     0  1   -30   30;
  2  3  0.012  0.085  0.10  130  0  0  0     0  1   -30   30;
  2  4  0.015  0.100  0.06  100  0  0  0     0  1   -30   30;
  3  4  0.020  0.120  0.05    0  0  0  0     0  1  -360  360;
  4  7  0.002  0.090  0      50  0  0  0.98  2  1   -30   30;
];
