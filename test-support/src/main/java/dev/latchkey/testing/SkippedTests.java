package dev.latchkey.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Closes a build with the tests that every module skipped, and what would let them run. */
public record SkippedTests(List<Skip> skips) {
  // Below desktop-app, as in client/target/surefire-reports/TEST-….xml.
  private static final int REPORT_DEPTH = 4;

  /** One test, with a line for each reason. */
  public record Skip(String testClass, List<String> reasons) {}

  /** Takes the project's folder, the time at which the build began, and whether a skip fails it. */
  public static void main(String[] arguments) throws IOException {
    SkippedTests skipped = read(Path.of(arguments[0]), Instant.parse(arguments[1]));
    System.out.println(skipped.summary());
    if (Boolean.parseBoolean(arguments[2]) && skipped.couldHaveRun()) {
      throw new IllegalStateException("Tests were skipped, and this build must run them all");
    }
  }

  /** Reports of earlier builds stay in the same folders, and do not count. */
  static SkippedTests read(Path project, Instant since) throws IOException {
    List<Skip> skips = new ArrayList<>();
    try (Stream<Path> folders = Files.list(project)) {
      for (Path folder : folders.filter(SkippedTests::holdsModules).toList()) {
        try (Stream<Path> reports =
            Files.find(
                folder,
                REPORT_DEPTH,
                (file, attributes) ->
                    file.getFileName().toString().matches("TEST-.*\\.xml")
                        && !attributes.lastModifiedTime().toInstant().isBefore(since))) {
          for (Path report : reports.toList()) {
            skips.addAll(skipsIn(report));
          }
        }
      }
    }
    return new SkippedTests(skips);
  }

  /** No package has the gateways' samples, so a machine cannot be asked to install them. */
  boolean couldHaveRun() {
    List<String> noSamples = List.of(Prerequisite.GATEWAY_SAMPLES.advice());
    return skips.stream().anyMatch(skip -> !skip.reasons().equals(noSamples));
  }

  String summary() {
    if (skips.isEmpty()) {
      return "No test was skipped. / 没有跳过任何测试。";
    }
    Map<String, List<String>> byReason = new TreeMap<>();
    for (Skip skip : skips) {
      skip.reasons()
          .forEach(
              reason ->
                  byReason.computeIfAbsent(reason, any -> new ArrayList<>()).add(skip.testClass()));
    }
    StringBuilder text =
        new StringBuilder(
            "Skipped tests: %1$d. To run them: / 跳过了 %1$d 个测试。要运行它们：".formatted(skips.size()));
    byReason.forEach(
        (reason, classes) ->
            text.append(
                "%n- %s%n  %d in %s"
                    .formatted(
                        reason,
                        classes.size(),
                        classes.stream().distinct().sorted().collect(Collectors.joining(", ")))));
    return text.toString();
  }

  /** Leaves out a shop's data folder, which may be another user's. */
  private static boolean holdsModules(Path folder) {
    return Files.isDirectory(folder) && Files.isReadable(folder);
  }

  private static List<Skip> skipsIn(Path report) throws IOException {
    NodeList found;
    try {
      found =
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(report.toFile())
              .getElementsByTagName("skipped");
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(report + " is not a test report", e);
    }
    List<Skip> skips = new ArrayList<>();
    for (int i = 0; i < found.getLength(); i++) {
      Element skipped = (Element) found.item(i);
      String testClass = ((Element) skipped.getParentNode()).getAttribute("classname");
      skips.add(new Skip(testClass.replaceFirst(".*\\.", ""), reasonsFor(skipped)));
    }
    return skips;
  }

  /** A test that aborted itself has its reason at the head of a stack trace. */
  private static List<String> reasonsFor(Element skipped) {
    return skipped.hasAttribute("message")
        ? skipped.getAttribute("message").lines().toList()
        : List.of(
            skipped.getTextContent().lines().findFirst().orElse("").replaceFirst("^\\S+: ", ""));
  }
}
