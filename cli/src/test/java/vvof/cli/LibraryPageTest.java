package vvof.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each program in the library's page compiles, and prints the text block that follows it. */
class LibraryPageTest {
  private static final String EXAMPLE =
      "```java\\n([^`]*public class %s [^`]*)```\\s+```text\\n([^`]*)```";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"Drop", "Cap", "Crystal"})
  void aProgramPrintsWhatThePageSays(String name) throws IOException, ReflectiveOperationException {
    String page = Files.readString(Path.of("../docs/library.md"));
    Matcher example = Pattern.compile(EXAMPLE.formatted(name)).matcher(page);
    assertThat(example.find()).isTrue();
    compile(Files.writeString(folder.resolve(name + ".java"), example.group(1)));
    assertThat(printedBy(name)).isEqualToNormalizingNewlines(example.group(2));
  }

  private static void compile(Path source) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String[] arguments = {"-proc:none", "-cp", System.getProperty("java.class.path"), "" + source};
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    assertThat(status).as(messages.toString(UTF_8)).isZero();
  }

  private String printedBy(String name) throws IOException, ReflectiveOperationException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = System.out;
    Locale locale = Locale.getDefault();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      Locale.setDefault(Locale.ROOT);
      String[] arguments = {folder.resolve("snapshot.h5").toString()};
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) arguments);
    } finally {
      System.setOut(out);
      Locale.setDefault(locale);
    }
    return printed.toString(UTF_8);
  }
}
