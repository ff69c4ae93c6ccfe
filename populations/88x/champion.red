;redcode-88x
;name Bred 88x 1.152
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 47, score 211.8 +/- 7.4
;strategy Descends from "Scanner" by corebreeder (scanner.red)
;assert CORESIZE == 8000

        ORG start
dat1    DAT #-7, #-10
spl1    SPL -13, -17
start   ADD #dat1-5, dat2
        JMZ start, @dat2
        ADD #17, dat2
mov1    MOV spl1, <dat2
        DJN mov1, #2952
        SPL 0, <dat1-5
mov2    MOV dat1, <dat2
        JMP mov2, <-3855
dat2    DAT #0, #2095
        END
