;name Bred smite 1.536
;author corebreeder
;note Evolved by corebreeder: run 1, seed 1, generation 74, score 199.2 +/- 5.3
;note Descends from "Pincer" by corebreeder (pincer.smt)
;note Descends from "Skipper" by corebreeder (skipper.smt)

L0:     push L0
        add -12
        add -12
        poke 0
        add -12
        pokeb 0
        add -12
        poke 0
        add -12
        add -12
        or -1360
        add -12
        add 1272
        or -1360
L14:    add -12
        poke 0
        branch L14
