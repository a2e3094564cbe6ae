# SYNTAX TEST "source.mips"

  .data
# ^^^^^ storage.type.directive.mips
  début: .asciiz "a\n # b" # remark
# ^^^^^ entity.name.function.label.mips
#                ^^^^^^^^^ string.quoted.double.mips
#                  ^^ constant.character.escape.mips
#                          ^^^^^^^^ comment.line.mips
  .word 0:10, 0x1f, 2.5e3
#       ^ constant.numeric.mips
#             ^^^^ constant.numeric.mips
#                   ^^^^^ constant.numeric.mips
  main: ADD $T0, $8, $zero
#       ^^^ keyword.other.instruction.mips
#           ^^^ support.variable.register.mips
#                ^^ support.variable.register.mips
  c.lt.d $f12, $f2
# ^^^^^^ keyword.other.instruction.mips
#        ^^^^ support.variable.register.float.mips
  li $a0, '#'
# ^^ keyword.other.pseudo-instruction.mips
#         ^^^ string.quoted.single.mips
  b: blt $t0, $t10, b
# ^ entity.name.function.label.mips
#    ^^^ keyword.control.instruction.mips
#             ^^^^ - support.variable.register.mips
#                   ^ entity.name.function.reference.mips
  addd $t0
# ^^^^ - keyword.other.instruction.mips
  nop; jr $ra ; add the numbers
#      ^^ keyword.control.instruction.mips
#             ^^^^^^^^^^^^^^^^^ comment.line.mips
  .macro say (%text)
#        ^^^ entity.name.function.macro.mips
#             ^^^^^ variable.parameter.mips
  SIZE = 4
# ^^^^ variable.other.constant.mips
  lui $2, %hi($LC0)
#         ^^^ support.function.relocation.mips
