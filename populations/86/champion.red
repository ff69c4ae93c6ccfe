;redcode-86
;name Bred 86 1.45
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 32, score 132.5 +/- 6.3
;strategy Descends from the design replicator-86
;strategy Instructions edited beyond the design's parameters: 0
;assert CORESIZE == 8192

mov1    MOV #11, dat2
        MOV #-1, dat3
mov2    MOV <dat3, <dat1
        DJN mov2, dat2
        SPL @dat1
        MOV dat2, <dat1
        MOV dat2, <-2629
        MOV dat2, <-1239
        SUB #-805, dat1
        JMZ mov1, dat2
dat1    DAT #3134
dat2    DAT #0
dat3    DAT #0
        END
