package dev.latchkey.server.cli;

import dev.latchkey.server.platform.settings.StartRefused;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** A file that a command names. Java reads it in the system's encoding, which may lack Chinese. */
final class FileArgument {
  private FileArgument() {}

  static Path resolve(String name) {
    try {
      return Path.of(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new StartRefused(
          "This system cannot spell that file name. Use plain letters, or on Linux set LANG=C.UTF-8.",
          "系统无法使用该文件名，请改用英文字母，或在 Linux 上设置 LANG=C.UTF-8。");
    }
  }
}
