#!/bin/sh
# From an expression to its minimal automaton and back, through pipes.
set -eu
nerode=${NERODE:-nerode}
expression=${1:-'(a+b)*abb'}

minimal=$("$nerode" glushkov "$expression" | "$nerode" determinize - | "$nerode" hopcroft -)
echo "$minimal" | "$nerode" convert - --format text
echo "$minimal" | "$nerode" monoid - --summary
echo "$minimal" | "$nerode" eliminate - --format text
echo "$minimal" | "$nerode" eliminate - | "$nerode" equivalent - "$expression" --print
