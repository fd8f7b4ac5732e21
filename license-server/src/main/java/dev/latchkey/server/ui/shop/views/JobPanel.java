package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.goods.jobs.runs.JobView;
import org.jspecify.annotations.Nullable;

/**
 * A job as its buyer follows it.
 *
 * @param stage paid, processing, delayed, completed or failed
 * @param fileName as it was uploaded
 * @param words how many were billed, as displayed
 * @param percent how far the worker is
 * @param message the worker's last word
 * @param failure its kind, once it has failed
 * @param result as much of it as a page can bear
 * @param shortened whether only the download has all of it
 */
public record JobPanel(
    String stage,
    String fileName,
    String words,
    int percent,
    @Nullable String message,
    @Nullable String failure,
    @Nullable String result,
    boolean shortened) {
  private static final int SHOWN = 50_000;

  public static JobPanel of(JobView job) {
    String result = job.result();
    boolean shortened = false;
    if (result != null && result.codePointCount(0, result.length()) > SHOWN) {
      result = result.substring(0, result.offsetByCodePoints(0, SHOWN));
      shortened = true;
    }
    return new JobPanel(
        job.needsAttention() && job.failure() == null ? "delayed" : job.status(),
        job.fileName(),
        JobOffer.grouped(job.words()),
        job.percent(),
        job.message(),
        job.failure(),
        result,
        shortened);
  }

  public boolean isRunning() {
    return !stage.equals("completed") && !stage.equals("failed");
  }
}
