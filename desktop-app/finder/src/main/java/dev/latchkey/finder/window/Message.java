package dev.latchkey.finder.window;

import java.text.MessageFormat;
import java.util.Locale;

/** The window's wording, as {@link MessageFormat} patterns. */
enum Message {
  FREE("免费版", "Free"),
  PRO("专业版", "Pro"),
  TRIAL("试用 · 剩余 %d 天", "Trial · %d days left"),
  TRIAL_LAST_DAY("试用 · 最后一天", "Trial · last day"),
  DARK("深色", "Dark"),
  GET_PRO("激活专业版…", "Activate Pro…"),
  LICENSE("授权…", "License…"),
  FOLDER("文件夹", "Folder"),
  FOLDER_PROMPT("要搜索的文件夹", "The folder to search"),
  CHOOSE("选择…", "Choose…"),
  FIND("查找", "Find"),
  FIND_PROMPT("词语或短语", "A word or phrase"),
  SEARCH("搜索", "Search"),
  STOP("停止", "Stop"),
  SEARCHING("正在搜索…", "Searching…"),
  INTRO_FREE(
      "搜索文件夹中的文本和 Markdown 文件。\n专业版还可搜索 PDF。",
      "Search the text and Markdown files in a folder.\nPro searches PDFs too."),
  INTRO_PRO("搜索文件夹中的文本、Markdown 和 PDF 文件。", "Search the text, Markdown and PDF files in a folder."),
  LIMITS(
      "每次最多 {0} 个文件、{1} 条结果；文本不超过 {2} MB，PDF 不超过 {3} MB。不搜索以点开头的文件夹。",
      "Up to {0} files and {1} matches; text up to {2} MB, PDFs up to {3} MB. Dot-folders are"
          + " left out."),
  NEED_FOLDER("无法打开该文件夹。请选择一个存在且可读取的文件夹。", "Choose a folder that exists and that you may read."),
  NEED_QUERY("请输入要查找的内容（最多 {0} 个字符）。", "Enter something to find, up to {0} characters."),
  FAILED("搜索意外中断。请缩小文件夹范围后重试。", "The search failed. Try a smaller folder."),
  NO_HITS("没有找到匹配的内容。", "Nothing matches."),
  SUMMARY(
      "已搜索 {1} 个文件，找到 {0} 条结果。",
      "{0,choice,0#No matches|1#1 match|1<{0} matches} in {1,choice,0#0 files|1#1 file|1<{1} files}"
          + " searched."),
  STOPPED("搜索已停止，结果不完整。", " Stopped before the end."),
  TOO_MANY_HITS("还有更多结果，请输入更具体的内容。", " There are more: try a longer phrase."),
  TOO_MANY_FILES("文件过多，未能全部搜索，请选择更小的文件夹。", " There are more files: choose a smaller folder."),
  PDFS_SKIPPED(
      "有 {0} 个 PDF 文件未搜索：搜索 PDF 需要专业版。",
      "{0,choice,1#1 PDF was|1<{0} PDFs were} not searched. Searching PDFs needs Pro."),
  EXPORT("导出结果…", "Export results…"),
  EXPORT_COST("导出为 CSV，每次消耗 1 个额度。", "Saves a CSV file for one credit."),
  EXPORT_FILE("搜索结果.csv", "results.csv"),
  EXPORT_HEADINGS("文件,行,页,内容", "File,Line,Page,Text"),
  EXPORTING("正在导出…", "Exporting…"),
  EXPORTED("已保存为 {0}", "Saved as {0}"),
  EXPORT_UNWRITABLE(
      "无法写入 {0}，未消耗额度。请关闭该文件，或另选位置。",
      "Cannot write {0}, so no credit was used. Close the file, or choose another place."),
  EXPORT_OFFLINE(
      "导出需要联网。请检查网络后重试。", "Exporting needs the network. Check your connection and try again."),
  EXPORT_FAILED("导出意外中断。请重启本软件后重试。", "The export failed. Restart the app and try again."),
  LINE("第 {0} 行", "line {0}"),
  PAGE("第 {0} 页", "page {0}"),
  UNREAD("{0} 个文件无法读取", "{0,choice,1#1 file|1<{0} files} could not be read"),
  NO_ACCESS("{0}：无法打开，请检查权限", "{0}: cannot be opened; check its permissions"),
  TOO_LARGE("{0}：超过大小上限，请拆分后再搜索", "{0}: over the size limit; split it to search it"),
  UNKNOWN_ENCODING(
      "{0}：不是 UTF-8、UTF-16 或 GBK 文本，请另存为 UTF-8",
      "{0}: not UTF-8, UTF-16 or GBK text; save it as UTF-8"),
  PDF_DAMAGED("{0}：文件已损坏或不是 PDF", "{0}: damaged, or not a PDF"),
  PDF_LOCKED("{0}：有密码保护，请另存一份无密码的副本", "{0}: needs a password; save a copy without one"),
  PDF_WITHOUT_TEXT("{0}：没有文字，扫描件需先做文字识别", "{0}: holds no text; a scan needs OCR first");

  private final String zh;
  private final String en;

  Message(String zh, String en) {
    this.zh = zh;
    this.en = en;
  }

  String in(Locale locale, Object... values) {
    return new MessageFormat(locale.getLanguage().equals("zh") ? zh : en, locale).format(values);
  }
}
