;redcode-94x
;name Bred 94x 1.501
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 931, score 212.7 +/- 1.8
;strategy Descends from the design one-shot
;strategy Stages: one-shot
;strategy Instructions edited beyond the design's parameters: 8
;assert CORESIZE == 55440

        ORG    start
dat1    DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
dat2    DAT.F  $spl1, $dat3
spl1    SPL.B  #22077, $dat4
        MOV.I  *dat2, >dat1
        MOV.I  *dat2, >dat1
        DJN.F  $spl1+1, }spl1
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
dat3    DAT.F  $0, $0
dat4    DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        ADD.F  $jmp1, $add1
add1    ADD.F  $dat5, $start
start   SNE.I  $447, $360
        DJN.F  $add1, @start
        ADD.B  $start, $dat1
jmp1    JMP.B  $spl1, $0
dat5    DAT.F  $159, $159
        END
