package dev.latchkey.client.internal.update;

import dev.latchkey.client.internal.device.Platform;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Hands a verified file to what installs such files here. No shell ever sees its path. */
public final class SystemInstaller {
  /** The names are those of the public enum. */
  public enum Result {
    INSTALLED,
    STARTED,
    LEFT_TO_USER
  }

  /** What pkexec exits with when its dialog is closed, and when it has no way to ask. */
  private static final int DISMISSED = 126;

  private static final int NOT_AUTHORIZED = 127;

  private final Platform platform;
  private final Map<String, String> environment;

  public SystemInstaller(Platform platform, Map<String, String> environment) {
    this.platform = platform;
    this.environment = environment;
  }

  /** The endings that it takes, the best first. */
  List<String> formats() {
    return switch (platform) {
      case WINDOWS -> List.of("msi", "exe");
      case MACOS -> List.of("pkg", "dmg");
      case LINUX ->
          Stream.of("deb", "rpm").filter(it -> packageManagerFor(it).isPresent()).toList();
    };
  }

  Result install(Path file) throws ProblemException {
    String path = file.toAbsolutePath().toString();
    String format = path.substring(path.lastIndexOf('.') + 1);
    if (!formats().contains(format)) {
      return Result.LEFT_TO_USER;
    }
    try {
      return switch (platform) {
        // Starting an .exe directly fails if it needs an administrator.
        case WINDOWS ->
            start(
                format.equals("msi")
                    ? List.of(inSystem32("msiexec.exe"), "/i", path)
                    : List.of(inSystem32("rundll32.exe"), "url.dll,FileProtocolHandler", path));
        case MACOS -> start(List.of("/usr/bin/open", path));
        case LINUX -> installPackage(packageManagerFor(format).orElseThrow(), file);
      };
    } catch (IOException e) {
      throw new ProblemException(ProblemCode.INSTALLER_FAILED, path);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Result.STARTED;
    }
  }

  private Result installPackage(String manager, Path file)
      throws IOException, InterruptedException, ProblemException {
    String path = file.toAbsolutePath().toString();
    List<String> command = new ArrayList<>(List.of(manager, "install", "-y", path));
    boolean elevated = !"root".equals(System.getProperty("user.name"));
    if (elevated) {
      Optional<String> pkexec = onPath("pkexec");
      if (pkexec.isEmpty()) {
        throw new ProblemException(ProblemCode.INSTALL_NEEDS_ROOT, manager, path);
      }
      command.add(0, pkexec.get());
    }
    // To a file, so that the installation survives the end of this process.
    Path log = file.resolveSibling("install.log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    process.getOutputStream().close();
    int status = process.waitFor();
    if (elevated && (status == DISMISSED || status == NOT_AUTHORIZED)) {
      throw new ProblemException(ProblemCode.INSTALL_NEEDS_ROOT, manager, path);
    } else if (status != 0) {
      throw new ProblemException(ProblemCode.PACKAGE_REFUSED, log);
    }
    return Result.INSTALLED;
  }

  private static Result start(List<String> command) throws IOException {
    new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
    return Result.STARTED;
  }

  private Optional<String> packageManagerFor(String format) {
    return format.equals("deb") ? onPath("apt-get") : onPath("dnf").or(() -> onPath("yum"));
  }

  private Optional<String> onPath(String program) {
    return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(file -> file.isAbsolute() && file.canExecute())
        .map(File::getPath)
        .findFirst();
  }

  private String inSystem32(String program) {
    String windows =
        environment.getOrDefault(
            "SystemRoot", environment.getOrDefault("SYSTEMROOT", "C:\\Windows"));
    return windows + "\\System32\\" + program;
  }
}
