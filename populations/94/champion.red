;redcode-94
;name Bred 94 1.393
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 989, score 180.4 +/- 1.0
;strategy Descends from the designs paper/checked-paper, paper/silk
;strategy Stages: checked-paper, gap, triple-stone, gap, quick-scan
;strategy Instructions edited beyond the design's parameters: 2
;assert CORESIZE == 8000

        ORG    start
spl1    SPL.B  $-3774, {mov1
        MOV.I  }mov1, }spl1
        MOV.I  $dat1-1, >-287
mov1    MOV.I  $dat1, }spl1
        JMZ.B  $spl1, *mov1
        DAT.F  >2667, >-2666
dat1    DAT.F  >2667, >0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
spl2    SPL.B  #-3701, #-3701
        MOV.I  $dat2, *mov2
        MOV.I  $dat2, @mov2
add1    ADD.F  $spl2, $mov2
mov2    MOV.I  $-2896, }3671
        DJN.F  $spl2+1, {-3511
        MOV.I  $mov2, $add1
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
dat2    DAT.F  <2866, >mov3
mov3    MOV.I  $spl1+6, $spl1+791
        MOV.I  $dat2, $dat2-3313
        SPL.B  $spl3, <1132
        SPL.B  $spl3, <66
spl3    SPL.B  $mov4, <3073
mov4    MOV.I  <spl5, {spl5
        MOV.I  <spl4, {spl4
spl4    SPL.B  $spl2-3307, $spl2+6
        SPL.B  *spl4, <0
spl5    SPL.B  $spl1+791, $spl1+6
        MOV.I  <jmp1, {jmp1
jmp1    JMP.B  $1612, $spl1+6
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
        DAT.F  $0, $0
dat3    DAT.F  $0, $0
start   SEQ.I  $mov6+422, $mov6+534
        JMP.B  $sne1, <mov6+425
        SEQ.I  $mov6+1266, $mov6+1378
        JMP.B  $mul2, <mov6+1269
        SEQ.I  $mov6+2532, $mov6+2644
        JMP.B  $mul2, {mul2
        SEQ.I  $mov6+3376, $mov6+3488
        JMP.B  $mul2, }mul2
        SEQ.I  $mov6+844, $mov6+956
        JMP.B  $mul2, <dat5
        SEQ.I  $mov6+1688, $mov6+1800
        JMP.B  $mul2, >dat5
        SEQ.I  $mov6+2110, $mov6+2222
        DJN.B  $mul2, {mul2
        SEQ.I  $mov6+2954, $mov6+3066
        DJN.B  $mul2, }mul2
        SEQ.I  $mov6-1266, $mov6-1154
        JMP.B  $mul1, <mov6-1263
        SEQ.I  $mov6-2532, $mov6-2420
        JMP.B  $mul1, {mul2
        SEQ.I  $mov6-3376, $mov6-3264
        JMP.B  $mul1, }mul2
        SEQ.I  $mov6-844, $mov6-732
        JMP.B  $mul1, <dat5
        SEQ.I  $mov6-1688, $mov6-1576
        JMP.B  $mul1, >dat5
        SEQ.I  $mov6-2110, $mov6-1998
        DJN.B  $mul1, {mul2
        SEQ.I  $mov6-2954, $mov6-2842
        DJN.B  $mul1, }mul2
        SEQ.I  $mov6+3798, $mov6+3910
        JMP.B  $mul1, {mul1
        SNE.I  $mov6-3798, $mov6-3686
        JMP.B  $mov3, <-2078
jmp2    JMP.B  $mul1, }mul1
dat4    DAT.F  $mul1, $add2
dat5    DAT.F  $dat4, $mul2
        DAT.F  $jmp2, $djn1
mul1    MUL.AB $dat5, $mov6
mul2    MUL.B  $dat5, $mov6
sne1    SNE.I  $dat3, @mov6
add2    ADD.AB #112, $mov6
mov5    MOV.I  $dat6, @mov6
mov6    MOV.I  $dat6, }422
        SUB.AB #8, $mov6
djn1    DJN.B  $mov5, #7
        JMP.B  $mov3, <-3781
dat6    DAT.F  {54, >1
        END
