;name Sweeper
;author corebreeder
;note Bombs every word in turn, and at last its own code.

        push last
sweep:  add 4
        pokeb 0
        branch sweep
last:   .word 0
