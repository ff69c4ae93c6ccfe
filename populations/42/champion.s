.name "Bred 42 1.62"
.comment "By corebreeder. Evolved by corebreeder: run 1, seed 1, generation 149, score 249.0 +/- 0.0 Descends from the design sapper Stages: back-wall, counted-ring, hop, long-relay, miner Instructions edited beyond the design's parameters: 4"

l1:     ld %0, r16
        zjmp %:l8

# back-wall: Keeps rewriting a strip far behind us, which breaks any code that crawls through it.
l2:     live %0
        st r13, -445
        st r13, -463
        st r13, -479
        st r13, -484
        st r13, -488
        st r13, -454
        st r13, -463
        st r13, -465
        st r13, -509
        zjmp %:l2
        live %0
        fork %:l6

# counted-ring: Doubles its processes a set number of times, out of step, and then they all only
# live.
        ld %7, r4
        ld %1, r5
l3:     live %0
        fork %:l4
        or r4, r4, r3
l4:     sub r4, r5, r4
        zjmp %:l5
        xor r16, r16, r16
        zjmp %:l3
l5:     live %0
        live %0
        zjmp %:l5
l6:     live %0
        fork %:l9
        zjmp %:l7

# hop: Never runs here: the relay copies it 511 bytes ahead, where it writes the next hop.
l7:     st r1, 511                  # l16 + 4
        st r2, 510                  # l17 + 2
        st r3, 509
        st r4, 508
        st r5, 507
        st r6, 506
        st r7, 505
        st r8, 504
        st r9, 503
        st r10, 502
        st r11, 501
        st r12, 500
        ld -388, r1
        ld -389, r2
        ld -390, r3
        ld -391, r4
        ld -392, r5
        ld -393, r6
        ld -394, r7
        ld -395, r8
        ld -396, r9
        xor r16, r16, r16
        zjmp %401                   # l7 + 511
l8:     st r1, 379                  # l15 + 1
        st r1, -245                 # l2 + 1
        st r4, -146                 # l5 + 1
        st r1, -146                 # l5 + 6
        st r16, -265                # l1 + 6
        ld %252645135, r13
        ld %-1152, r14
        ld %144, r15

# long-relay: Copies the hop ahead and follows it. Only its stores come last, so it reaches further
# than the plain relay, and takes 50 cycles more.
l9:     live %0
        ld -96, r1                  # l7 + 68
        ld -97, r2                  # l7 + 72
        ld -98, r3                  # l7 + 76
        ld -99, r4                  # l7 + 80
        ld -100, r5                 # l7 + 84
        ld -101, r6                 # l7 + 88
        ld -102, r7                 # l7 + 92
        ld -103, r8                 # l7 + 96
        ld -104, r9                 # l7 + 100
        ld -105, r10                # l7 + 104
        ld -106, r11                # l7 + 108
        ld -107, r12                # l7 + 112
        xor r16, r16, r16
        zjmp %:l12
l10:    ld :l7, r1
        ld -233, r2                 # l7 + 4
        ld -234, r3                 # l7 + 8
        ld -235, r4                 # l7 + 12
        ld -236, r5                 # l7 + 16
        ld -237, r6                 # l7 + 20
        ld -238, r7                 # l7 + 24
        ld -239, r8                 # l7 + 28
        ld -240, r9                 # l7 + 32
        ld -241, r10                # l7 + 36
        ld -242, r11                # l7 + 40
        ld -243, r12                # l7 + 44
        ld -244, r16                # l7 + 48
l11:    st r1, 511                  # l11 + 511
        st r2, 510                  # l11 + 515
        st r3, 509                  # l11 + 519
        st r4, 508                  # l11 + 523
        st r5, 507                  # l11 + 527
        st r6, 506                  # l11 + 531
        st r7, 505                  # l11 + 535
        st r8, 504                  # l11 + 539
        st r9, 503                  # l11 + 543
        st r10, 502                 # l11 + 547
        st r11, 501                 # l11 + 551
        st r12, 500                 # l11 + 555
        st r16, 499                 # l11 + 559
        ld -310, r16                # l7 + 52
        st r16, 493                 # l11 + 563
        ld -316, r16                # l7 + 56
        st r16, 487                 # l11 + 567
        ld -322, r16                # l7 + 60
        st r16, 481                 # l11 + 571
        ld -328, r16                # l7 + 64
        st r16, 475                 # l11 + 575
        ld %-150404651, r12
        xor r16, r16, r16
        zjmp %394                   # l11 + 511
l12:    st r1, 459                  # l11 + 579
        st r2, 458                  # l11 + 583
        st r3, 457                  # l11 + 587
        st r4, 456                  # l11 + 591
        st r5, 455                  # l11 + 595
        st r6, 454                  # l11 + 599
        st r7, 453                  # l11 + 603
        st r8, 452                  # l11 + 607
        st r9, 451                  # l11 + 611
        st r10, 450                 # l11 + 615
        st r11, 449                 # l11 + 619
        st r12, 448                 # l11 + 623
        zjmp %:l10

# miner: Runs three hops from home, beside the opponent, and lays r13 over the 511 bytes ahead.
# When the counter in r14 passes through 0, once, it sends a child home.
l13:    lfork %-1905
l14:    add r14, r15, r14
        zjmp %:l13
l15:    live %0
        xor r16, r16, r16
        sti r13, r14, %2383
l16:    sti r13, r14, %2159
l17:    zjmp %:l14
