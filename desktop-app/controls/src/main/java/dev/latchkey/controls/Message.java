package dev.latchkey.controls;

import java.util.Locale;

/** The panes' wording. */
enum Message {
  WINDOW_TITLE("授权", "License"),
  ACTIVATE_HEADING("激活专业版", "Activate Pro"),
  ACTIVATE_INTRO(
      "请粘贴购买邮件中的激活码。激活时需要联网，之后可离线使用。",
      "Paste the code from your purchase email. You need to be online to activate; after that the"
          + " app works offline."),
  CODE("激活码", "Activation code"),
  ACTIVATE("激活", "Activate"),
  BUY("购买授权", "Buy a license"),
  LOST_CODE("找回激活码", "I lost my code"),
  WORKING("正在连接授权服务器", "Contacting the license server"),
  ACTIVE("已激活", "Active"),
  EXPIRED("已到期", "Expired"),
  TERM("有效期", "Term"),
  PERPETUAL("永久有效", "Perpetual"),
  THROUGH("至 %s（含当日）", "Through %s"),
  SEATS("可用设备", "Computers"),
  ONE_SEAT("仅限本机", "This one only"),
  SEVERAL_SEATS("最多 %d 台", "Up to %d"),
  CONFIRMED("上次验证", "Last checked"),
  REFRESH("刷新授权", "Refresh"),
  UP_TO_DATE("授权已是最新状态。", "Your license is up to date."),
  RENEW("续费", "Renew"),
  OTHER_CODE("更换激活码", "Use another code"),
  BACK("返回", "Back"),
  ASK_DEACTIVATE("取消激活…", "Deactivate…"),
  DEACTIVATE_WARNING(
      "要在本机取消激活吗？专业版功能将被锁定，名额可用于另一台设备。再次激活时需要输入激活码。",
      "Deactivate this computer? Pro features will lock here, and the seat will be free for another"
          + " computer. You will need your code to activate again."),
  DEACTIVATE("确认取消激活", "Deactivate"),
  KEEP("保留授权", "Keep license"),
  NO_CODE_YET("还没有激活码？", "No code yet?"),
  TRY_FOR_DAYS("免费试用 %d 天", "Start %d-day trial"),
  ENTER_CODE("输入激活码", "Enter a code"),
  TRIAL("试用中", "Trial"),
  TRIAL_ENDED("试用已结束", "Trial ended"),
  GRACE("宽限期", "Grace period"),
  LOCKED("已锁定", "Locked"),
  TIME_LEFT("剩余时间", "Time left"),
  ONE_DAY("1 天", "1 day"),
  DAYS("%d 天", "%d days"),
  TRIAL_END("结束日期", "End date"),
  UPDATES("版本更新", "Updates"),
  FLOATING_SEATS("同时最多 %d 台", "%d at a time"),
  CHECK_IN_BY("联网验证期限", "Go online by"),
  ACTIVATED("已激活，可以开始使用了。", "Activated. You are ready to go."),

  MANAGE_DEVICES("管理设备", "Manage computers"),
  DEVICES_HEADING("使用此授权的设备", "Computers on this license"),
  RELOAD("刷新列表", "Reload"),
  SEATS_IN_USE("已用名额：%d / %d", "Seats in use: %d of %d"),
  UNNAMED("未命名设备", "Unnamed computer"),
  LAST_SEEN("最近使用：%s", "Last seen %s"),
  THIS_COMPUTER("本机", "This computer"),
  FREE_A_SEAT("查看设备并释放名额", "Free a seat"),
  ASK_FREE("释放名额…", "Free seat…"),
  FREE_SEAT_OF("释放“%s”的名额", "Free the seat of %s"),
  FREE_WARNING(
      "要释放“%s”的名额吗？该设备下次联网时，专业版功能将被锁定。",
      "Free the seat of “%s”? Pro features will lock there the next time it is online."),
  FREE("释放名额", "Free seat"),
  FREE_AND_ACTIVATE("释放并激活本机", "Free it and activate here"),
  CANCEL("取消", "Cancel"),
  FREED("名额已释放，可用于另一台设备。", "The seat is free for another computer."),
  RELEASES_LEFT("本月还可释放 %d 次。", "Seats you can still free this month: %d"),
  NEXT_RELEASE(
      "%s起可再次释放。在此之前，请在那台设备上取消激活，或联系客服。",
      "You can free another seat from %s. Until then, deactivate on that computer or contact support."),

  ACTIVATE_OFFLINE("离线激活", "Activate offline"),
  OFFLINE_INTRO(
      "本机无需联网。先在这里生成请求，再用手机或另一台电脑换取授权文件。",
      "This computer needs no network. Make a request here, then exchange it for a license file on a phone or another computer."),
  MAKE_REQUEST("生成请求", "Make request"),
  STEP_SUBMIT("1. 提交请求", "1. Submit the request"),
  CARRY_REQUEST(
      "用手机扫描二维码，或将请求带到能联网的设备，在此网页提交：", "Scan the QR code with a phone, or submit the request at:"),
  REQUEST_QR(
      "离线请求的二维码。也可以将请求保存为文件或复制。",
      "QR code of the request. You can also save it as a file or copy it."),
  SAVE_FILE("保存为文件…", "Save file…"),
  SAVED("已保存到 %s", "Saved as %s"),
  COPY("复制文本", "Copy text"),
  COPIED("请求已复制。其中含有激活码，请勿转发。", "Copied. The request holds your code, so do not pass it on."),
  STEP_IMPORT("2. 导入授权文件", "2. Import the license file"),
  BRING_BACK(
      "将网页给出的 .lic 文件带回本机。其间可以关闭本软件。",
      "Bring back the .lic file that the page gives you. You can close the app meanwhile."),
  IMPORT("导入授权文件…", "Import license file…"),
  LICENSE_FILES("授权文件", "License files"),
  ALL_FILES("所有文件", "All files"),
  DEACTIVATE_OFFLINE("离线取消激活", "Deactivate offline"),
  OFFLINE_DEACTIVATE_WARNING(
      "本机的专业版功能将立即锁定。随后会显示一个请求，在能联网的设备上提交后，名额才会释放。",
      "Pro features will lock here at once. You then get a request, and the seat is free once you have submitted it from a device that is online."),
  STEP_FREE("提交请求以释放名额", "Submit this to free the seat"),
  SHOWN_AGAIN(
      "本机的授权已移除。之后可在激活页面再次查看此请求。",
      "The license is gone from this computer. The activation page can show this request again."),
  LAST_DEACTIVATION("查看取消激活请求", "Show deactivation request"),

  PAY_WITH("支付方式", "Pay with"),
  EMAIL("邮箱（激活码也会发送到这里）", "Email (your code is sent here too)"),
  CONTINUE("去支付", "Continue to payment"),
  TRY_AGAIN("重试", "Try again"),
  NOTHING_ON_SALE(
      "目前无法在软件内购买。请访问商店页面，或联系客服。",
      "Nothing can be bought in the app right now. Visit the shop, or contact support."),
  OPEN_SHOP("打开商店", "Open the shop"),
  PAY_HEADING("扫码支付", "Scan to pay"),
  PAY_HOW("用手机扫描二维码，或在本机的浏览器中支付。", "Scan the QR code with your phone, or pay on this computer."),
  PAY_QR("支付二维码。也可以在浏览器中支付。", "QR code for paying. You can also pay in the browser."),
  PAY_IN_BROWSER("在浏览器中支付", "Pay in browser"),
  CHOOSE_AGAIN("重新选择", "Choose again"),
  WAITING(
      "正在等待订单 %s 的付款。付款后自动激活，关闭此窗口也不受影响。",
      "Waiting for payment of order %s. The app activates itself, even if you close this window."),
  ORDER_EXPIRED(
      "订单已过期。如已付款，仍会自动激活；否则请重新选择。",
      "This order has expired. If you paid, the app will still activate; otherwise choose again."),

  PAID("支付成功", "Payment received"),
  CODE_MAILED(
      "激活码已发送到你的邮箱。请从邮件中复制并在本软件中输入；如本机已使用该激活码，刷新授权即可。",
      "Your code is in your mailbox. Copy it from the email and enter it in this app. If this computer uses that code already, just refresh the license."),
  CREDITS("额度", "Credits"),
  CREDITS_LEFT("%s：剩余 %,d", "%s: %,d left"),
  UNLIMITED("%s：不限量", "%s: unlimited"),
  BALANCE_HELP("查看余额、购买额度或登录。", "See your balance, buy credits or sign in."),
  FREE_CREDITS("免费 %,d", "%,d free"),
  PURCHASED_CREDITS("已购 %,d", "%,d purchased"),
  PLAN_CREDITS("套餐 %,d", "%,d from your plan"),
  HELD_CREDITS("预留 %,d", "%,d on hold"),
  FREE_RENEWS("免费额度于%s重置", "Free credits renew on %s"),
  BUY_CREDITS("购买额度", "Buy credits"),
  RECEIPT_EMAIL("邮箱（用于接收收据）", "Email (for your receipt)"),
  WAITING_FOR_PACK(
      "正在等待订单 %s 的付款。付款后额度自动到账，关闭此窗口也不受影响。",
      "Waiting for payment of order %s. The credits arrive even if you close this window."),
  PACK_ORDER_EXPIRED(
      "订单已过期。如已付款，额度仍会到账；否则请重新选择。",
      "This order has expired. If you paid, the credits will still arrive; otherwise choose again."),
  CREDITED("额度已到账，可以关闭此窗口了。", "Your credits have been added. You can close this window."),
  WHY_SIGN_IN("登录后，额度可在所有设备上使用。", "Keep your credits on all your devices."),
  SIGN_IN("登录", "Sign in"),
  SIGN_OUT("退出登录", "Sign out"),
  SIGNED_IN_AS("已登录：%s", "Signed in as %s"),
  SIGN_IN_INTRO("无需密码，我们会发送一次性验证码。", "No password needed: we send you a one-time code."),
  ADDRESS("邮箱或手机号", "Email or phone number"),
  SEND_CODE("发送验证码", "Send code"),
  CODE_SENT("验证码已发送至 %s。", "A code is on its way to %s."),
  ONE_TIME_CODE("验证码", "One-time code"),
  NEW_CODE("重新获取", "Get a new code"),
  UNEXPECTED(
      "发生意外错误。请重启本软件后重试；如仍未解决，请联系客服。",
      "Something unexpected went wrong. Restart the app and try again, or contact support.");

  private final String zh;
  private final String en;

  Message(String zh, String en) {
    this.zh = zh;
    this.en = en;
  }

  String in(Locale locale, Object... values) {
    return String.format(locale, isChinese(locale) ? zh : en, values);
  }

  /** The locale for dates inside these words, which would look odd in a third language. */
  static Locale localeOfDates(Locale locale) {
    return isChinese(locale) || locale.getLanguage().equals("en") ? locale : Locale.ENGLISH;
  }

  private static boolean isChinese(Locale locale) {
    return locale.getLanguage().equals("zh");
  }
}
