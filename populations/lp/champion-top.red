;redcode-lp
;name Bred lp 1.69
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 131, score 185.5 +/- 1.3
;strategy Descends from the design replicator
;strategy Stages: loop-paper, gap, bare-stone, clone-boot, quick-scan
;strategy Instructions edited beyond the design's parameters: 12
;assert CORESIZE == 8000

        ORG    start
mov1    MOV.AB #9, $-1
        ADD.A  #-3185, $mov4
        MOV.I  @mov1-1, {mov4
        ADD.AB #1516, $mov2
mov2    MOV.I  $add1, }-2964
mov3    MOV.AB #9, $-1
        ADD.A  #-3185, $jmz1
mov4    MOV.I  @mov3-1, {jmz1
add1    ADD.AB #1382, $mov5
mov5    MOV.I  $dat1, }-2964
        DJN.B  $mov4, $mov3-1
        SPL.B  $mov3, <2836
jmz1    JMZ.B  $1638, $mov3-1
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
mov6    MOV.I  >-85, $2075
        ADD.F  $jmp1, $mov6
jmp1    JMP.B  $mov6, <2076
        MOV.I  $mov6, $mov6+798
        MOV.I  $mov6+1, $mov6+799
        MOV.I  $mov6+2, $mov6+800
        SPL.B  $mov6+798, <-1325
        MOV.I  $mov6, $mov6+1596
        MOV.I  $mov6+1, $mov6+1597
        MOV.I  $mov6+2, $mov6+1598
        SPL.B  $mov6+1596, <-1325
        MOV.I  $mov6, $mov6+2394
        MOV.I  $mov6+1, $mov6+2395
        MOV.I  $mov6+2, $mov6+2396
        SPL.B  $mov6+2394, <-1325
        JMP.B  $mov6, <-364
spl1    SPL.B  $jmp1+1, <-339
        JMP.B  $mov3, <-1640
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
start   SEQ.I  $mov8+386, $mov8+528
        JMP.B  $sne1, <mov8+389
        SEQ.I  $mov8+1158, $mov8+1300
        JMP.B  $mul2, <mov8+1161
        SEQ.I  $mov8+2316, $mov8+2458
        JMP.B  $mul2, {mul2
        SEQ.I  $mov8+3088, $mov8+3230
        JMP.B  $mul2, }mul2
        SEQ.I  $mov8+772, $mov8+914
        JMP.B  $mul2, <dat5
        SEQ.I  $mov8+1544, $mov8+1686
        JMP.B  $mul2, >dat5
        SEQ.I  $mov8+1930, $mov8+2072
        DJN.B  $mul2, {mul2
        SEQ.I  $mov8+2702, $mov8+2844
        DJN.B  $mul2, }mul2
        SEQ.I  $mov8-1158, $mov8-1016
        JMP.B  $mul1, <mov8-1155
        SEQ.I  $mov8-2316, $mov8-2174
        JMP.B  $mul1, {mul2
        SEQ.I  $mov8-3088, $mov8-2946
        JMP.B  $mul1, }mul2
        SEQ.I  $mov8-772, $mov8-630
        JMP.B  $mul1, <dat5
        SEQ.I  $mov8-1544, $mov8-1402
        JMP.B  $mul1, >dat5
        SEQ.I  $mov8-1930, $mov8-1788
        DJN.B  $mul1, {mul2
        SEQ.I  $mov8-2702, $mov8-2560
        DJN.B  $mul1, }mul2
        SEQ.I  $mov8+3474, $mov8+3616
        JMP.B  $mul1, {mul1
        SNE.I  $mov8-3474, $mov8-3332
        JMP.B  $spl1, <3204
jmp2    JMP.B  $mul1, }mul1
dat4    DAT.F  $mul1, $add2
dat5    DAT.F  $dat4, $mul2
        DAT.F  $jmp2, $djn1
mul1    MUL.AB $dat5, $mov8
mul2    MUL.B  $dat5, $mov8
sne1    SNE.I  $dat3, @mov8
add2    ADD.AB #142, $mov8
mov7    MOV.I  $dat6, @mov8
mov8    MOV.I  $dat6, }386
        SUB.AB #7, $mov8
djn1    DJN.B  $mov7, #6
        JMP.B  $spl1, <-2796
dat6    DAT.F  {39, >1
        END
