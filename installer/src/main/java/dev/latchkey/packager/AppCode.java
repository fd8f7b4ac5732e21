package dev.latchkey.packager;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the installed app runs.
 *
 * @param jars its own, Latchkey's, JavaFX's and any others
 * @param mainClass what Java is given
 * @param javaOptions for the JVM, with spaces between them
 * @param modules of the JDK that the app needs and names nowhere in its code
 * @param isFinder whether it is the sample app, of which more is known
 */
record AppCode(
    List<Path> jars, String mainClass, String javaOptions, List<String> modules, boolean isFinder) {
  /** JNA and JavaFX need the last two, without which Java 24 and later print warnings. */
  private static final String FOR_EVERY_APP =
      "-Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -Dstderr.encoding=UTF-8"
          + " --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow";

  static AppCode of(Settings settings, Path finder) throws IOException {
    List<Path> jars =
        jarsIn(settings.isFinder() ? finder : Path.of(settings.text("jars", ".+", "target/lib")));
    String main = settings.text("mainClass", "[\\w.]{1,200}", "com.example.Main");
    String options =
        FOR_EVERY_APP + " " + settings.text("javaOptions", "[\\w .,:=+/-]{0,1000}", "-Xmx1g");
    List<String> modules =
        Stream.of(settings.text("modules", "[\\w.,]{0,1000}", "java.sql,jdk.zipfs").split(","))
            .filter(name -> !name.isEmpty())
            .toList();
    return extendsApplication(main, jars)
        ? new AppCode(
            jars,
            Launcher.class.getName(),
            options + " -D" + Launcher.APPLICATION + "=" + main,
            modules,
            settings.isFinder())
        : new AppCode(jars, main, options, modules, settings.isFinder());
  }

  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    } catch (IOException e) {
      throw new PackagingException(Message.JARS_MISSING, folder);
    }
  }

  /** Loading the class runs none of its code. */
  private static boolean extendsApplication(String main, List<Path> jars) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      urls.add(jar.toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> type = Class.forName(main, false, loader);
      for (Class<?> each = type; each != null; each = each.getSuperclass()) {
        if (each.getName().equals("javafx.application.Application")) {
          return true;
        }
      }
      if (!Modifier.isStatic(type.getMethod("main", String[].class).getModifiers())) {
        throw new NoSuchMethodException("static main");
      }
      return false;
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new PackagingException(Message.MAIN_CLASS_UNUSABLE, main, e);
    }
  }
}
