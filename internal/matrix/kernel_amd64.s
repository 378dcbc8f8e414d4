//go:build !purego

#include "textflag.h"

// AVX-512. A table of 16 sums fills two registers, and one VPERMI2PD looks up
// eight rows in it by the low four bits of their words.
//
// Z0-Z7 the tile's words, Z8-Z15 its sums, Z16-Z23 the totals, Z24-Z25 the table.

#define LOOK8(shift, words, tmp, sums) \
	VPSRLQ    $shift, words, tmp; \
	VPERMI2PD Z25, Z24, tmp;      \
	VADDPD    tmp, sums, sums

#define NIBBLE64(shift) \
	VMOVUPD (shift*32)(DX), Z24;    \
	VMOVUPD (shift*32+64)(DX), Z25; \
	LOOK8(shift, Z0, Z26, Z8);      \
	LOOK8(shift, Z1, Z27, Z9);      \
	LOOK8(shift, Z2, Z28, Z10);     \
	LOOK8(shift, Z3, Z29, Z11);     \
	LOOK8(shift, Z4, Z26, Z12);     \
	LOOK8(shift, Z5, Z27, Z13);     \
	LOOK8(shift, Z6, Z28, Z14);     \
	LOOK8(shift, Z7, Z29, Z15)

#define FIRST8(offset, words, sums) \
	PREFETCHT0 (offset+2048)(SI);  \
	VMOVDQU64  offset(SI), words;  \
	VMOVDQA64  words, sums;        \
	VPERMI2PD  Z25, Z24, sums

// func sumAVX512(y *[64]float64, words []uint64, tables []float64)
TEXT ·sumAVX512(SB), NOSPLIT, $0-56
	MOVQ   y+0(FP), DI
	MOVQ   words_base+8(FP), SI
	MOVQ   words_len+16(FP), CX
	MOVQ   tables_base+32(FP), DX
	VPXORQ Z16, Z16, Z16
	VPXORQ Z17, Z17, Z17
	VPXORQ Z18, Z18, Z18
	VPXORQ Z19, Z19, Z19
	VPXORQ Z20, Z20, Z20
	VPXORQ Z21, Z21, Z21
	VPXORQ Z22, Z22, Z22
	VPXORQ Z23, Z23, Z23

tile:
	VMOVUPD (DX), Z24
	VMOVUPD 64(DX), Z25
	FIRST8(0, Z0, Z8)
	FIRST8(64, Z1, Z9)
	FIRST8(128, Z2, Z10)
	FIRST8(192, Z3, Z11)
	FIRST8(256, Z4, Z12)
	FIRST8(320, Z5, Z13)
	FIRST8(384, Z6, Z14)
	FIRST8(448, Z7, Z15)
	NIBBLE64(4)
	NIBBLE64(8)
	NIBBLE64(12)
	NIBBLE64(16)
	NIBBLE64(20)
	NIBBLE64(24)
	NIBBLE64(28)
	NIBBLE64(32)
	NIBBLE64(36)
	NIBBLE64(40)
	NIBBLE64(44)
	NIBBLE64(48)
	NIBBLE64(52)
	NIBBLE64(56)
	NIBBLE64(60)
	VADDPD Z8, Z16, Z16
	VADDPD Z9, Z17, Z17
	VADDPD Z10, Z18, Z18
	VADDPD Z11, Z19, Z19
	VADDPD Z12, Z20, Z20
	VADDPD Z13, Z21, Z21
	VADDPD Z14, Z22, Z22
	VADDPD Z15, Z23, Z23
	ADDQ   $512, SI
	ADDQ   $2048, DX
	SUBQ   $64, CX
	JGT    tile

	VMOVUPD Z16, (DI)
	VMOVUPD Z17, 64(DI)
	VMOVUPD Z18, 128(DI)
	VMOVUPD Z19, 192(DI)
	VMOVUPD Z20, 256(DI)
	VMOVUPD Z21, 320(DI)
	VMOVUPD Z22, 384(DI)
	VMOVUPD Z23, 448(DI)
	VZEROUPPER
	RET

// AVX2. A register holds only four sums, so four bits are looked up as two
// pairs: table[k] = table[k&3] + table[k&12]. VPERMPS moves a float64 as its two
// halves, so the pair p must become the indices 2p and 2p+1.
//
// Y0-Y7 the indices of 16 rows, Y8-Y11 their sums, Y12-Y13 the two tables.

DATA pairMask<>+0(SB)/8, $0x6666666666666666
GLOBL pairMask<>(SB), RODATA, $8

DATA upperHalf<>+0(SB)/8, $0x1111111100000000
GLOBL upperHalf<>(SB), RODATA, $8

// INDICES spreads 32 columns of four rows over the nibbles of low and high.
#define INDICES(half, offset, low, high) \
	VPSHUFD $half, offset(SI), high; \
	VPSLLD  $1, high, low;           \
	VPSRLD  $1, high, high;          \
	VPAND   Y12, low, low;           \
	VPAND   Y12, high, high;         \
	VPOR    Y13, low, low;           \
	VPOR    Y13, high, high

#define LOOK4(low, high, sums) \
	VPERMPS Y12, low, Y14;  \
	VPERMPS Y13, high, Y15; \
	VPSRLD  $4, low, low;   \
	VPSRLD  $4, high, high; \
	VADDPD  Y15, Y14, Y14;  \
	VADDPD  Y14, sums, sums

#define NIBBLE16(table) \
	VMOVUPD  (table)(DX), Y12;             \
	VBLENDPD $2, (table+24)(DX), Y12, Y13; \
	VBLENDPD $4, (table+48)(DX), Y13, Y13; \
	VBLENDPD $8, (table+72)(DX), Y13, Y13; \
	LOOK4(Y0, Y1, Y8);                     \
	LOOK4(Y2, Y3, Y9);                     \
	LOOK4(Y4, Y5, Y10);                    \
	LOOK4(Y6, Y7, Y11)

#define HALF(half, table) \
	VPBROADCASTQ pairMask<>(SB), Y12;  \
	VPBROADCASTQ upperHalf<>(SB), Y13; \
	INDICES(half, 0, Y0, Y1);          \
	INDICES(half, 32, Y2, Y3);         \
	INDICES(half, 64, Y4, Y5);         \
	INDICES(half, 96, Y6, Y7);         \
	NIBBLE16(table);                   \
	NIBBLE16(table+128);               \
	NIBBLE16(table+256);               \
	NIBBLE16(table+384);               \
	NIBBLE16(table+512);               \
	NIBBLE16(table+640);               \
	NIBBLE16(table+768);               \
	NIBBLE16(table+896)

#define TOTAL(offset, sums) \
	VADDPD  offset(DI)(AX*1), sums, sums; \
	VMOVUPD sums, offset(DI)(AX*1)

// func sumAVX2(y *[64]float64, words []uint64, tables []float64)
TEXT ·sumAVX2(SB), NOSPLIT, $0-56
	MOVQ  y+0(FP), DI
	MOVQ  words_base+8(FP), SI
	MOVQ  words_len+16(FP), CX
	MOVQ  tables_base+32(FP), DX
	VPXOR Y0, Y0, Y0
	MOVQ  $480, AX

zero:
	VMOVUPD Y0, (DI)(AX*1)
	SUBQ    $32, AX
	JGE     zero

tile:
	XORQ AX, AX

rows:
	VPXOR Y8, Y8, Y8
	VPXOR Y9, Y9, Y9
	VPXOR Y10, Y10, Y10
	VPXOR Y11, Y11, Y11
	HALF(0xA0, 0)
	HALF(0xF5, 1024)
	TOTAL(0, Y8)
	TOTAL(32, Y9)
	TOTAL(64, Y10)
	TOTAL(96, Y11)
	ADDQ  $128, SI
	ADDQ  $128, AX
	CMPQ  AX, $512
	JLT   rows

	ADDQ $2048, DX
	SUBQ $64, CX
	JGT  tile
	VZEROUPPER
	RET
