// Package asm holds the generated loops that measure a machine's limits. Their
// source is gen/peaks.
package asm

const noForm = "asm: this build has no vectors to measure"
