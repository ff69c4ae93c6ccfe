;redcode-94nop
;name Bred 94nop 2.5966
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 2, generation 4291, score 188.7 +/- 0.4
;strategy Descends from the designs bomber/stone, scanner/carpet-scan, scanner/zoom-scan
;strategy Stages: carpet-scan, quick-scan, decoy
;strategy Instructions edited beyond the design's parameters: 3
;assert CORESIZE == 8000

        ORG    start
mov1    MOV.I  $spl1, >-3
        ADD.F  $spl1, $seq1
seq1    SEQ.I  }-2315, }-2323
        MOV.B  $seq1, $mov1-3
        DJN.B  $mov1, #464
spl1    SPL.B  #2837, <2837
mov2    MOV.I  $dat1, >mov1-3
        DJN.F  $mov2, >mov1-3
dat1    DAT.F  <2667, $dat3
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
dat2    DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
dat3    DAT.F  $0, $0
        DAT.F  $0, $0
        MOV.I  $dat4, >dat2-4
        DAT.F  $0, $0
dat4    DAT.F  $0, $0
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
dat5    DAT.F  $0, $0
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
start   SEQ.I  $mov4+366, $mov4+470
        JMP.B  $sne1, <mov4+369
        SEQ.I  $mov4+1098, $mov4+1202
        JMP.B  $mul2, <mov4+1101
        SEQ.I  $mov4+2196, $mov4+2300
        JMP.B  $mul2, {mul2
        SEQ.I  $mov4+2928, $mov4+3032
        JMP.B  $mul2, }mul2
        SEQ.I  $mov4+732, $mov4+836
        JMP.B  $mul2, <dat7
        SEQ.I  $mov4+1464, $mov4+1568
        JMP.B  $mul2, >dat7
        SEQ.I  $mov4+1830, $mov4+1934
        DJN.B  $mul2, {mul2
        SEQ.I  $mov4+2562, $mov4+2666
        DJN.B  $mul2, }mul2
        SEQ.I  $mov4-1098, $mov4-994
        JMP.B  $mul1, <mov4-1095
        SEQ.I  $mov4-2196, $mov4-2092
        JMP.B  $mul1, {mul2
        SEQ.I  $mov4-2928, $mov4-2824
        JMP.B  $mul1, }mul2
        SEQ.I  $mov4-732, $mov4-628
        JMP.B  $mul1, <dat7
        SEQ.I  $mov4-1464, $mov4-1360
        JMP.B  $mul1, >dat7
        SEQ.I  $mov4-1830, $mov4-1726
        DJN.B  $mul1, {mul2
        SEQ.I  $mov4-2562, $mov4-2458
        DJN.B  $mul1, }mul2
        SEQ.I  $mov4+3294, $mov4+3398
        JMP.B  $mul1, {mul1
        SNE.I  $mov4-3294, $mov4-3190
        JMP.B  $seq1, <3143
jmp1    JMP.B  $mul1, }mul1
dat6    DAT.F  $mul1, $add1
dat7    DAT.F  $dat6, $mul2
        DAT.F  $jmp1, $djn1
mul1    MUL.AB $dat7, $mov4
mul2    MUL.B  $dat7, $mov4
sne1    SNE.I  $dat5, @mov4
add1    ADD.AB #104, $mov4
mov3    MOV.I  $dat8, @mov4
mov4    MOV.I  $dat8, }366
        SUB.AB #9, $mov4
djn1    DJN.B  $mov3, #8
        JMP.B  $seq1, <-1847
dat8    DAT.F  {73, >spl2
spl2    SPL.B  $1, <2
        END
