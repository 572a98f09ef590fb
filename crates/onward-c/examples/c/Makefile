# Needs `onward` on the PATH, and the library where pkg-config finds it.
CFLAGS ?= -O2 -Wall
CPPFLAGS += -I. $(shell pkg-config --cflags onward)
LDLIBS += $(shell pkg-config --libs onward)

main: main.o parser.o lexer.o tables.o

main.o lexer.o: parser.h lexer.h

parser.c parser.h parser.xml &: grammar.y
	bison --header=parser.h --xml=parser.xml -o parser.c $<

lexer.c lexer.h &: lexer.l
	flex --header-file=lexer.h -o lexer.c $<

tables.c: parser.xml
	onward tables --grammar $< --output $@
