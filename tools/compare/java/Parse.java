import com.sun.management.OperatingSystemMXBean;
import com.sun.source.util.JavacTask;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Runs javac's parser, and no later pass, on the texts on standard input: their count, and
 * for each its length and its UTF-8. Numbers take four bytes.
 *
 * <p>{@code errors} prints a line for each text, with its errors as {@code offset:code}.
 * Offsets count UTF-16 units. {@code timed ROUNDS} warms up for so many rounds, and then puts each
 * text's nanoseconds before its errors. {@code serve} reads on, a range of texts at a time as two
 * numbers. It parses them, and prints the nanoseconds of CPU time that the parsing thread took, and
 * those that the whole JVM has taken since the last answer.
 */
final class Parse {
    /** Texts that share a task when timed, so that setting one up does not count against javac. */
    private static final int TEXTS_PER_TASK = 50;

    private static final List<String> OPTIONS = List.of("-proc:none", "-Xmaxerrs", "1000");
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final JavaFileManager FILES = JAVAC.getStandardFileManager(null, null, null);

    private Parse() {}

    private static final class Text extends SimpleJavaFileObject {
        private final String content;

        Text(int number, String content) {
            super(URI.create("string:///Text" + number + ".java"), Kind.SOURCE);
            this.content = content;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return content;
        }
    }

    public static void main(String[] args) throws IOException {
        DataInputStream input = new DataInputStream(new BufferedInputStream(System.in));
        List<Text> texts = read(input);
        if (args[0].equals("serve")) {
            serve(texts, input);
        } else if (args[0].equals("timed")) {
            timed(texts, Integer.parseInt(args[1]));
        } else {
            for (Text text : texts) {
                System.out.println(errors(text));
            }
        }
    }

    private static List<Text> read(DataInputStream input) throws IOException {
        List<Text> texts = new ArrayList<>();
        for (int count = input.readInt(); texts.size() < count; ) {
            byte[] bytes = input.readNBytes(input.readInt());
            texts.add(new Text(texts.size(), new String(bytes, StandardCharsets.UTF_8)));
        }
        return texts;
    }

    private static String errors(Text text) throws IOException {
        StringJoiner line = new StringJoiner(" ");
        try {
            for (Diagnostic<?> found : parse(List.of(text))) {
                if (found.getKind() == Diagnostic.Kind.ERROR) {
                    line.add(Math.max(found.getPosition(), 0) + ":" + found.getCode());
                }
            }
        } catch (IllegalStateException | AssertionError | StackOverflowError crash) {
            line.add("0:crash");
        }
        return line.toString();
    }

    /** Each text needs a task of its own, so the time for an empty one is taken off. */
    private static void timed(List<Text> texts, int rounds) throws IOException {
        for (int round = 0; round < rounds; round++) {
            for (Text text : texts) {
                errors(text);
            }
        }
        long setUp = Long.MAX_VALUE;
        for (int round = 0; round < TEXTS_PER_TASK; round++) {
            long start = System.nanoTime();
            parse(List.of(new Text(0, "")));
            setUp = Math.min(setUp, System.nanoTime() - start);
        }
        for (Text text : texts) {
            long start = System.nanoTime();
            String errors = errors(text);
            System.out.println(Math.max(System.nanoTime() - start - setUp, 0) + " " + errors);
        }
    }

    private static void serve(List<Text> texts, DataInputStream requests) throws IOException {
        ThreadMXBean thread = ManagementFactory.getThreadMXBean();
        OperatingSystemMXBean jvm = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long answered = jvm.getProcessCpuTime();
        while (true) {
            List<Text> range;
            try {
                range = texts.subList(requests.readInt(), requests.readInt());
            } catch (EOFException done) {
                return;
            }
            long start = thread.getCurrentThreadCpuTime();
            for (int from = 0; from < range.size(); from += TEXTS_PER_TASK) {
                parse(range.subList(from, Math.min(from + TEXTS_PER_TASK, range.size())));
            }
            long parsing = thread.getCurrentThreadCpuTime() - start;
            long now = jvm.getProcessCpuTime();
            System.out.println(parsing + " " + (now - answered));
            answered = now;
        }
    }

    private static List<Diagnostic<? extends JavaFileObject>> parse(List<Text> texts)
            throws IOException {
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        ((JavacTask) JAVAC.getTask(null, FILES, found, OPTIONS, null, texts)).parse();
        return found.getDiagnostics();
    }
}
