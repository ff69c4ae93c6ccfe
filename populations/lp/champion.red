;redcode-lp
;name Bred lp 1.717
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 1087, score 194.6 +/- 0.8
;strategy Descends from the design replicator
;strategy Stages: loop-paper, gap, bare-stone, clone-boot, quick-scan
;strategy Instructions edited beyond the design's parameters: 0
;assert CORESIZE == 8000

        ORG    start
mov1    MOV.AB #9, $-1
        ADD.A  #-3185, $jmz1
mov2    MOV.I  @mov1-1, {jmz1
        ADD.AB #1382, $mov3
mov3    MOV.I  $dat1, }-2964
        DJN.B  $mov2, $mov1-1
        SPL.B  $mov1, <853
jmz1    JMZ.B  $-1507, $mov1-1
dat1    DAT.F  >dat2, <dat2
        DAT.F  $0, $0
dat2    DAT.F  $0, $0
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
        DAT.F  $0, $0
        DAT.F  $0, $0
mov4    MOV.I  >-85, $-965
        ADD.F  $jmp1, $mov4
jmp1    JMP.B  $mov4, <-964
        MOV.I  $mov4, $mov4+798
        MOV.I  $mov4+1, $mov4+799
        MOV.I  $mov4+2, $mov4+800
        SPL.B  $mov4+798, <-1325
        MOV.I  $mov4, $mov4+1596
        MOV.I  $mov4+1, $mov4+1597
        MOV.I  $mov4+2, $mov4+1598
        SPL.B  $mov4+1596, <-1325
        MOV.I  $mov4, $mov4+2394
        MOV.I  $mov4+1, $mov4+2395
        MOV.I  $mov4+2, $mov4+2396
        SPL.B  $mov4+2394, <-1325
        JMP.B  $mov4, <-364
spl1    SPL.B  $jmp1+1, <-339
        JMP.B  $mov1, <-1640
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
start   SEQ.I  $mov6+408, $mov6+550
        JMP.B  $sne1, <mov6+411
        SEQ.I  $mov6+1224, $mov6+1366
        JMP.B  $mul2, <mov6+1227
        SEQ.I  $mov6+2448, $mov6+2590
        JMP.B  $mul2, {mul2
        SEQ.I  $mov6+3264, $mov6+3406
        JMP.B  $mul2, }mul2
        SEQ.I  $mov6+816, $mov6+958
        JMP.B  $mul2, <dat5
        SEQ.I  $mov6+1632, $mov6+1774
        JMP.B  $mul2, >dat5
        SEQ.I  $mov6+2040, $mov6+2182
        DJN.B  $mul2, {mul2
        SEQ.I  $mov6+2856, $mov6+2998
        DJN.B  $mul2, }mul2
        SEQ.I  $mov6-1224, $mov6-1082
        JMP.B  $mul1, <mov6-1221
        SEQ.I  $mov6-2448, $mov6-2306
        JMP.B  $mul1, {mul2
        SEQ.I  $mov6-3264, $mov6-3122
        JMP.B  $mul1, }mul2
        SEQ.I  $mov6-816, $mov6-674
        JMP.B  $mul1, <dat5
        SEQ.I  $mov6-1632, $mov6-1490
        JMP.B  $mul1, >dat5
        SEQ.I  $mov6-2040, $mov6-1898
        DJN.B  $mul1, {mul2
        SEQ.I  $mov6-2856, $mov6-2714
        DJN.B  $mul1, }mul2
        SEQ.I  $mov6+3672, $mov6+3814
        JMP.B  $mul1, {mul1
        SNE.I  $mov6-3672, $mov6-3530
        JMP.B  $spl1, <-3559
jmp2    JMP.B  $mul1, }mul1
dat4    DAT.F  $mul1, $add1
dat5    DAT.F  $dat4, $mul2
        DAT.F  $jmp2, $djn1
mul1    MUL.AB $dat5, $mov6
mul2    MUL.B  $dat5, $mov6
sne1    SNE.I  $dat3, @mov6
add1    ADD.AB #142, $mov6
mov5    MOV.I  $dat6, @mov6
mov6    MOV.I  $dat6, }408
        SUB.AB #7, $mov6
djn1    DJN.B  $mov5, #6
        JMP.B  $spl1, <-2796
dat6    DAT.F  {39, >1
        END
