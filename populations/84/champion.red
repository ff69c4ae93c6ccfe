;redcode-84
;name Bred 84 1.381
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 46, score 200.5 +/- 4.3
;strategy Descends from "Imp" by corebreeder (imp.red)
;assert CORESIZE == 8000

        MOV mov2, <929
mov1    MOV #-196, <jmz2
        DJN mov1, jmz2
mov2    MOV jmz2-1, @jmz1
jmz1    JMZ <mov1-4, 2669
jmz2    JMZ <mov2-4, -3507
        MOV @720, <5
