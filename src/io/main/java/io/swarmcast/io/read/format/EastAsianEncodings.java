package io.swarmcast.io.read.format;

import io.swarmcast.stats.Indices;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Tells the two-byte encodings of Japanese, Chinese and Korean apart, by how common the characters
 * are that each would give.
 */
final class EastAsianEncodings {
  private static final int MAX_CELLS = 2_000;

  /** A frequent character scores 1, and a rare one -1. Beating a code page that fits takes more. */
  private static final double COMMON = 0.5;

  private static final double MOSTLY_FREQUENT = 0.8;
  private static final double CLEAR_LEAD = 0.1;

  /**
   * @param firstCommon with {@code lastCommon}, the codes of its standard's commonly used
   *     characters
   * @param frequent some that most tables of that language hold
   */
  private record Candidate(
      String name, String charset, int firstCommon, int lastCommon, String frequent) {
    /** From -1 to 1; -1 too if the bytes are not of this encoding. */
    double score(byte[] sample) {
      if (!Charset.isSupported(charset)) {
        return -1;
      }
      Charset encoding = Charset.forName(charset);
      String text = new String(sample, encoding);
      return text.indexOf('\uFFFD') >= 0
          ? -1
          : text.chars()
              .filter(c -> c >= 0x80)
              .mapToDouble(c -> commonness((char) c, encoding))
              .average()
              .orElse(-1);
    }

    private double commonness(char c, Charset encoding) {
      if (frequent.indexOf(c) >= 0 || (name.equals("shift_jis") && c >= 'ぁ' && c <= 'ー')) {
        return 1;
      }
      byte[] bytes = String.valueOf(c).getBytes(encoding);
      int code = bytes.length == 2 ? (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff) : 0;
      boolean isExtension = (name.equals("gbk") || name.equals("euc-kr")) && (code & 0xff) < 0xA1;
      return "、。・（）％：／　℃".indexOf(c) >= 0
              || (code >= firstCommon && code <= lastCommon && !isExtension)
          ? COMMON
          : -1;
    }
  }

  private static final String CHINESE =
      "日期年月份季度周量金入出收成本利率品商店名地市省北南西中上下大小平均值人口天水用力能生工民全合分元件台客流存回交易指高低最新海京山州江深化物食服的一在有不和公司其他部降雨温度格比增累程住宿零售";

  private static final List<Candidate> CANDIDATES =
      List.of(
          new Candidate(
              "shift_jis",
              "windows-31j",
              0x889F,
              0x9872,
              CHINESE + "売販数付時間額計東阪都府県道区町村舗価気電需要実績来者円曜別総産業在庫注文"),
          new Candidate(
              "gbk",
              "GB18030",
              0xB0A1,
              0xD7F9,
              CHINESE + "销额数时间总计价门区东华广国产业电气类别号单订库访问户营润费务发开盘货币汇负荷风现场"),
          new Candidate(
              "big5",
              "x-windows-950",
              0xA440,
              0xC67E,
              CHINESE + "銷額數時間總計價門區東華廣國產業電氣類別號單訂庫訪問戶營潤費務發開盤貨幣匯負荷風現場臺雄縣溫來"),
          new Candidate(
              "euc-kr",
              "x-windows-949",
              0xB0A1,
              0xC8FE,
              "날짜일자년연월분기시간판매량출액수방문객고상품명지점역구도군서울부산대전광주인천경강원제합계평균가격금용력온습최저총국내외생소비업체종류코드번호의이에은는을를사정거래단위실적재입장요남북동중공현황신개발물유통율률증감건화성학차"));

  private EastAsianEncodings() {}

  /**
   * One of them if it fits clearly best, or else the code page that was guessed, with the likeliest
   * as its rivals.
   */
  static Encodings.Decoded against(Encodings.Decoded codePage, InputFile file) throws IOException {
    // No second byte of a character lies below the at sign, so those below it part the cells.
    byte[] sample =
        Encodings.runsOutsideAscii(file, c -> c >= '@', MAX_CELLS)
            .getBytes(StandardCharsets.ISO_8859_1);
    List<Candidate> ranked = new ArrayList<>(CANDIDATES);
    ranked.sort(Comparator.comparingDouble(candidate -> -candidate.score(sample)));
    double best = ranked.get(0).score(sample);
    long foreign = Indices.count(0, sample.length, i -> sample[i] < 0);
    boolean pageFits = codePage.certainty() == Encodings.Certainty.LIKELY;
    if (best >= (pageFits ? MOSTLY_FREQUENT : COMMON)
        && foreign >= (pageFits ? 3 : 2)
        && best - ranked.get(1).score(sample) >= CLEAR_LEAD) {
      return new Encodings.Decoded(
          Charset.forName(ranked.get(0).charset), Encodings.Certainty.LIKELY, List.of());
    }
    List<String> rivals =
        ranked.stream()
            .filter(candidate -> candidate.score(sample) > -1)
            .limit(2)
            .map(Candidate::name)
            .toList();
    return new Encodings.Decoded(codePage.charset(), codePage.certainty(), rivals);
  }
}
