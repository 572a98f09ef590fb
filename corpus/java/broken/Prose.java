public class Prose {
    int first() {
        return 1;
    }

    This method returns the second number. It was written for the first
    exercise of the course, and it doesn't take any arguments. If you call
    it twice, you get the same answer both times, because nothing in this
    class ever changes. The first version used a loop (which was slow), and
    the second one used a table. We kept neither of them. Remember to write
    a test for it before Friday, and to ask about the marking scheme, since
    nobody could say whether style counts for 10% or for 20% of the mark.
    There is more on this in chapter 3 of the book, which also explains why
    a method that returns a value must do so on every path, and what the
    compiler says when it does not.

    int second() {
        return 2;
    }
}
