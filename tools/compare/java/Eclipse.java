import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.eclipse.jdt.core.compiler.CategorizedProblem;
import org.eclipse.jdt.internal.compiler.CompilationResult;
import org.eclipse.jdt.internal.compiler.DefaultErrorHandlingPolicies;
import org.eclipse.jdt.internal.compiler.batch.CompilationUnit;
import org.eclipse.jdt.internal.compiler.impl.CompilerOptions;
import org.eclipse.jdt.internal.compiler.parser.Parser;
import org.eclipse.jdt.internal.compiler.problem.DefaultProblemFactory;
import org.eclipse.jdt.internal.compiler.problem.ProblemReporter;

/**
 * Runs the parser of Eclipse's compiler as the compiler does, declarations first and then method
 * bodies, and no later pass. Input and output are those of {@code Parse timed}.
 */
final class Eclipse {
    private static final int MAX_ERRORS = 1000;

    private Eclipse() {}

    public static void main(String[] args) throws IOException {
        DataInputStream input = new DataInputStream(new BufferedInputStream(System.in));
        char[][] texts = new char[input.readInt()][];
        for (int index = 0; index < texts.length; index++) {
            byte[] bytes = input.readNBytes(input.readInt());
            texts[index] = new String(bytes, StandardCharsets.UTF_8).toCharArray();
        }
        Parser parser = parser();
        for (int round = 0; round < Integer.parseInt(args[1]); round++) {
            Arrays.stream(texts).forEach(text -> errors(parser, text));
        }
        for (char[] text : texts) {
            long start = System.nanoTime();
            String errors = errors(parser, text);
            System.out.println(System.nanoTime() - start + errors);
        }
    }

    private static Parser parser() {
        CompilerOptions options = new CompilerOptions();
        options.sourceLevel = CompilerOptions.versionToJdkLevel(CompilerOptions.getLatestVersion());
        options.originalSourceLevel = options.sourceLevel;
        options.complianceLevel = options.sourceLevel;
        options.maxProblemsPerUnit = MAX_ERRORS;
        var policy = DefaultErrorHandlingPolicies.proceedWithAllProblems();
        return new Parser(new ProblemReporter(policy, options, new DefaultProblemFactory()), false);
    }

    private static String errors(Parser parser, char[] text) {
        CompilationUnit unit = new CompilationUnit(text, "Text.java", null);
        CompilationResult result = new CompilationResult(unit, 0, 1, MAX_ERRORS);
        StringBuilder line = new StringBuilder();
        try {
            parser.getMethodBodies(parser.dietParse(unit, result));
        } catch (RuntimeException crash) {
            line.append(" 0:crash");
        }
        for (var error : Objects.requireNonNullElse(result.getErrors(), new CategorizedProblem[0])) {
            line.append(' ').append(Math.max(error.getSourceStart(), 0)).append(':').append(error.getID());
        }
        return line.toString();
    }
}
