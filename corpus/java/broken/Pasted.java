public class Pasted {
    String title = “Quarterly report”;

    String folder() {
        return "C:\Reports";
    }

    void print() {
        System.out.println("Total: + 12 + " items");
    }

    char separator() {
        return ', ';
    }
}
