;redcode-94
;name Bred 94 1.2
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 0, score 171.7 +/- 1.6
;strategy Descends from the designs bomber/gate-clear, paper/checked-paper, paper/silk
;strategy Stages: checked-paper, gap, triple-stone, gap, quick-scan
;strategy Instructions edited beyond the design's parameters: 3
;assert CORESIZE == 8000

        ORG    start
spl1    SPL.B  $-3774, {mov1
        MOV.I  }mov1, }spl1
        MOV.I  $dat1-1, >2419
mov1    MOV.I  $dat1, }spl1
        JMZ.B  $spl1, *mov1
        DAT.F  <2667, >-2666
dat1    DAT.F  >dat2, >0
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
spl2    SPL.B  #3604, #3604
        MOV.I  $dat3, *mov2
        MOV.I  $dat3, @mov2
add1    ADD.F  $spl2, $mov2
mov2    MOV.I  $3579, }-289
        DJN.F  $spl2+1, {-3560
        MOV.I  $mov2, $add1
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DJN.F  #-114, >980
        DAT.F  $0, $0
dat3    DAT.F  {-264, >mov3
mov3    MOV.I  $spl1+6, $spl1+790
        MOV.I  $dat3, $dat3-3313
        SPL.B  $spl3, <1132
        SPL.B  $spl3, <66
spl3    SPL.B  $mov4, <3073
mov4    MOV.I  <spl5, {spl5
        MOV.I  <spl4, {spl4
spl4    SPL.B  $spl2-3307, $spl2+6
        SPL.B  *spl4, <-2773
spl5    SPL.B  $spl1+790, $spl1+6
        MOV.I  <jmp1, {jmp1
jmp1    JMP.B  $-3169, $spl1+6
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
dat4    DAT.F  $0, $0
start   SEQ.I  $mov6+242, $mov6+354
        JMP.B  $sne1, <mov6+245
        SEQ.I  $mov6+726, $mov6+838
        JMP.B  $mul2, <mov6+729
        SEQ.I  $mov6+1452, $mov6+1564
        JMP.B  $mul2, {mul2
        SEQ.I  $mov6+1936, $mov6+2048
        JMP.B  $mul2, }mul2
        SEQ.I  $mov6+484, $mov6+596
        JMP.B  $mul2, <dat6
        SEQ.I  $mov6+968, $mov6+1080
        JMP.B  $mul2, >dat6
        SEQ.I  $mov6+1210, $mov6+1322
        DJN.B  $mul2, {mul2
        SEQ.I  $mov6+1694, $mov6+1806
        DJN.B  $mul2, }mul2
        SEQ.I  $mov6-726, $mov6-614
        JMP.B  $mul1, <mov6-723
        SEQ.I  $mov6-1452, $mov6-1340
        JMP.B  $mul1, {mul2
        SEQ.I  $mov6-1936, $mov6-1824
        JMP.B  $mul1, }mul2
        SEQ.I  $mov6-484, $mov6-372
        JMP.B  $mul1, <dat6
        SEQ.I  $mov6-968, $mov6-856
        JMP.B  $mul1, >dat6
        SEQ.I  $mov6-1210, $mov6-1098
        DJN.B  $mul1, {mul2
        SEQ.I  $mov6-1694, $mov6-1582
        DJN.B  $mul1, }mul2
        SEQ.I  $mov6+2178, $mov6+2290
        JMP.B  $mul1, {mul1
        SNE.I  $mov6-2178, $mov6-2066
        JMP.B  $mov3, <-2078
jmp2    JMP.B  $mul1, }mul1
dat5    DAT.F  $mul1, $add2
dat6    DAT.F  $dat5, $mul2
        DAT.F  $jmp2, $djn1
mul1    MUL.AB $dat6, $mov6
mul2    MUL.B  $dat6, $mov6
sne1    SNE.I  $dat4, @mov6
add2    ADD.AB #112, $mov6
mov5    MOV.I  $dat7, @mov6
mov6    MOV.I  $dat7, }242
        SUB.AB #8, $mov6
djn1    DJN.B  $mov5, #11
        JMP.B  $mov3, <-3781
dat7    DAT.F  {86, >1
        END
