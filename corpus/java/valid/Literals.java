/** Each form of literal, and names beyond ASCII. A path in a comment: C:\\users */
cl\u0061ss Literals {
    int[] ints = {0, 00, 0_7, 1__0, 0x7fff_ffff, 0XFFFFFFFF, 0b1_0, 037777777777, -2147483648, 0xE+1};
    long[] longs = {0l, 0x8000_0000_0000_0000L, -9223372036854775808L, 0B1L};
    float[] floats = {1f, .5F, 1.f, 09f, 3.4028235e38f, 1.4e-45f, 0x1.fffffeP+127f, 0x1p-149f};
    double[] doubles = {1., 1e1_0, 1.E-3, 08.5, 1d, 0x.8p0, 0x1.p1D, 4.9e-324, 0e999, 0x1.1p-1075};
    char[] chars = {'a', '"', '\'', '\\', '\0', '\377', '\s', '\u0041', '\uuu005c\u005c', '\ud800', 'é'};
    String[] strings = {"", "'", "\"", "\\", "\400", "// no comment", "\\u", "\ud83d\ude00", "😀"};
    String block = """
        "Quoted", ""twice"", \""" thrice, \
        joined\s
        """ + """
        """;
    int größe, 長さ, $, €uro, __, _1, 𝑥, \ud835\udc66, a\u200bb;
    /*/ still a comment **/ /**/ // ends here \u000a int afterEscapedLineEnd\u003b
}
