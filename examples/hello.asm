# Asks for your name and greets you. Press F5, and type in the terminal.
        .data
prompt: .asciiz "What is your name? "
hello:  .asciiz "Hello, "
name:   .space  64

        .text
main:   la      $a0, prompt
        li      $v0, 4          # print a string
        syscall

        la      $a0, name
        li      $a1, 64
        li      $v0, 8          # read a line
        syscall

        la      $a0, hello
        li      $v0, 4
        syscall
        la      $a0, name
        syscall

        li      $v0, 10         # exit
        syscall
