package dev.latchkey.finder.cli;

import dev.latchkey.client.ConfigurationException;
import dev.latchkey.client.Latchkey;
import dev.latchkey.client.LatchkeyConfig;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.finder.cli.Arguments.Verb;
import java.util.List;
import java.util.Optional;

/** Runs one command. */
public final class CommandLine {
  private static final int OK = 0;
  private static final int FAILED = 1;
  private static final int WRONG_USAGE = 2;

  private final Terminal terminal;
  private final WindowOpener windowOpener;

  public CommandLine(Terminal terminal, WindowOpener windowOpener) {
    this.terminal = terminal;
    this.windowOpener = windowOpener;
  }

  /** Returns the exit code. */
  public int run(List<String> args) {
    Optional<Arguments> parsed = Arguments.parse(args);
    if (parsed.isEmpty()) {
      terminal.err().print(usage());
      return WRONG_USAGE;
    }
    Arguments arguments = parsed.get();
    if (arguments.command() == Verb.HELP) {
      terminal.out().print(usage());
      return OK;
    }
    LatchkeyConfig config;
    try {
      config = LatchkeyConfig.bundledOr(arguments.config());
    } catch (ConfigurationException e) {
      terminal.err().println(e.message(terminal.locale()));
      if (arguments.config() == null) {
        warn("请用 --config FILE 指定该文件。", "Name that file with --config FILE.");
      }
      return FAILED;
    }
    if (config.isBundled() && arguments.config() != null) {
      warn("此版本已内置配置，--config 被忽略。", "This build carries its configuration; --config is ignored.");
    }
    return arguments.command() instanceof Arguments.OpenWindow window
        ? showWindow(config, window)
        : runVerb(config, arguments.command());
  }

  private int showWindow(LatchkeyConfig config, Arguments.OpenWindow window) {
    if (windowOpener.showWindow(config, window.folder())) {
      return OK;
    }
    warn(
        "无法打开窗口：没有可用的图形界面（Linux 上需要 DISPLAY 和 GTK 3）。" + "--help 列出的命令无需图形界面。",
        "Cannot open the window: there is no display (Linux needs DISPLAY and GTK 3). The commands"
            + " that --help lists work without one.");
    return FAILED;
  }

  private int runVerb(LatchkeyConfig config, Arguments.Command command) {
    try (Latchkey latchkey = Latchkey.open(config)) {
      if (command != Verb.STATUS) {
        return new LicenseCommands(terminal, latchkey).run(command) ? OK : FAILED;
      }
      LicenseStatus status = latchkey.status();
      new StatusPrinter(terminal).print(status);
      return status.isPro() ? OK : FAILED;
    }
  }

  private void warn(String zh, String en) {
    terminal.err().println(terminal.choose(zh, en));
  }

  private String usage() {
    return terminal.choose(
        """
        用法：latchkey-desktop [--config FILE] [--folder DIR | 命令]

        不带命令时打开窗口。
          activate CODE               用激活码激活本机
          trial                       开始本机的试用
          status                      显示授权状态（不联网）；已激活时退出码为 0，否则为 1
          refresh                     立即向服务器验证授权
          deactivate                  取消激活，释放本机的名额
          devices [CODE]              列出使用该授权的设备
          free SEAT_ID [CODE]         释放另一台设备的名额
          offline-request CODE FILE   为无法联网的本机生成激活请求
          offline-import FILE         导入用该请求换来的授权文件
          offline-deactivate FILE     移除授权，并生成释放名额的请求
          --config FILE               服务器的 latchkey.properties（已内置配置时忽略）
          --folder DIR                要搜索的文件夹
        """,
        """
        Usage: latchkey-desktop [--config FILE] [--folder DIR | COMMAND]

        Without a command, opens the window.
          activate CODE               Activate this computer
          trial                       Start this computer's trial
          status                      Show the license, offline; exits 0 when licensed, else 1
          refresh                     Check the license with the server now
          deactivate                  Free this computer's seat
          devices [CODE]              List the computers that use the license
          free SEAT_ID [CODE]         Free another computer's seat
          offline-request CODE FILE   Write an activation request, for use without a network
          offline-import FILE         Import the license file that answers it
          offline-deactivate FILE     Remove the license, and write a request that frees its seat
          --config FILE               The server's latchkey.properties, unless the build has one
          --folder DIR                The folder to search
        """);
  }
}
