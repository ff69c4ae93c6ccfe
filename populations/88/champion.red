;redcode
;name Bred 88 1.3305
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 2305, score 225.8 +/- 1.5
;strategy Descends from the design replicator
;strategy Stages: paper-88, stone-88, quick-scan-88
;strategy Instructions edited beyond the design's parameters: 4
;assert CORESIZE == 8000

spl1    SPL spl2, <1485
spl2    SPL spl3, <-3018
spl3    SPL @mov1, <-1353
mov1    MOV #8, 0
        MOV <mov1, <spl4
spl4    SPL @0, -1651
        MOV <spl4, <1258
        MOV dat1, <-790
        JMZ mov1, mov1
dat1    DAT <2667, <-2666
        DAT #0, #643
        SPL 3811, 569
spl5    SPL 0, <-37
        SPL 0, <-53
mov2    MOV <1911, <djn1-1910
        ADD dat2, mov2
djn1    DJN mov2, <-499
dat2    DAT <955, <-955
spl6    SPL spl5, <-2991
        JMP spl1, <3220
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
        DAT #0, #0
start   CMP mov4+332, mov4+498
        MOV #332, mov4
        CMP mov4+664, mov4+830
        MOV #664, mov4
        CMP mov4+996, mov4+1162
        MOV #996, mov4
        CMP mov4+1328, mov4+1494
        MOV #1328, mov4
        JMN cmp1, mov4
        CMP mov4+1660, mov4+1826
        MOV #1660, mov4
        CMP mov4+1992, mov4+2158
        MOV #1992, mov4
        CMP mov4+2324, mov4+2490
        MOV #2324, mov4
        CMP mov4+2656, mov4+2822
        MOV #2656, mov4
        JMN cmp1, mov4
        CMP mov4+2988, mov4+3154
        MOV #2988, mov4
        CMP mov4+3320, mov4+3486
        MOV #3320, mov4
        CMP mov4+3652, mov4+3818
        MOV #3652, mov4
        CMP mov4+3984, mov4-3850
        MOV #3984, mov4
        JMN cmp1, mov4
        CMP mov4-3684, mov4-3518
        MOV #-3684, mov4
        CMP mov4-3352, mov4-3186
        MOV #-3352, mov4
        CMP mov4-3020, mov4-2854
        MOV #-3020, mov4
        CMP mov4-2688, mov4-2522
        MOV #-2688, mov4
        JMN cmp1, mov4
        JMP spl6, <-1264
cmp1    CMP dat3+3, @mov4
        JMP mov3, <-3507
        ADD #166, mov4
mov3    MOV dat3, @mov4
mov4    MOV dat3, @0
        SUB #6, mov4
        DJN mov3, #10
        JMP spl6, <3842
dat3    DAT <-3710, <56
        END start
