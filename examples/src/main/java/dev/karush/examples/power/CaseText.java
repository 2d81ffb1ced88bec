package dev.karush.examples.power;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tables of numbers that a MATPOWER file assigns, read by MATLAB's rules for matrices. */
final class CaseText {
  private static final String FIELD = "\\w++\\.(baseMVA|bus|gen|gencost|branch|dcline)\\b\\s*+";
  private static final Pattern USE = Pattern.compile("(?:^|;)\\s*+" + FIELD + "(=\\s*+(\\[)?)?");
  private static final Pattern SEPARATOR = Pattern.compile("\\s++,?\\s*+|,\\s*+");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?|[iI]nf)");

  /** A row of a table, which knows its place in the file. */
  static final class Row {
    private final String source;
    private final int line;
    private final double[] numbers;

    private Row(String source, int line, double[] numbers) {
      this.source = source;
      this.line = line;
      this.numbers = numbers;
    }

    int width() {
      return numbers.length;
    }

    /** The number in a column, counted from 1 as MATPOWER's manual does. It may be infinite. */
    double limit(int column) throws IOException {
      if (column > numbers.length) {
        throw fault("the row has " + numbers.length + " numbers and needs at least " + column);
      }
      return numbers[column - 1];
    }

    double number(int column) throws IOException {
      if (Double.isInfinite(limit(column))) {
        throw fault("column " + column + " must be finite");
      }
      return limit(column);
    }

    int integer(int column) throws IOException {
      double value = number(column);
      if (value != (int) value) {
        throw fault("column " + column + " must be a whole number, not " + value);
      }
      return (int) value;
    }

    IOException fault(String problem) {
      return CaseText.fault(source, line, problem);
    }
  }

  private final String source;
  private final List<String> lines;
  private final Map<String, List<Row>> tables = new HashMap<>();

  /** The number of the line that was read last. */
  private int line;

  CaseText(String source, byte[] bytes) throws IOException {
    this.source = source;
    lines = decode(bytes).lines().toList();
    while (line < lines.size()) {
      readStatements(nextCode());
    }
  }

  boolean has(String name) {
    return !tables.getOrDefault(name, List.of()).isEmpty();
  }

  List<Row> table(String name) throws IOException {
    if (!has(name)) {
      throw new IOException(
          source + ": mpc." + name + " is missing or empty. Is this a MATPOWER case of version 2?");
    }
    return tables.getOrDefault(name, List.of());
  }

  /** All that matters is ASCII, so a legacy code page can only garble comments. */
  private static String decode(byte[] bytes) {
    String text;
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
      text = new String(bytes, UTF_16BE);
    } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
      text = new String(bytes, UTF_16LE);
    } else {
      text = new String(bytes, UTF_8);
      text = text.indexOf('\uFFFD') < 0 ? text : new String(bytes, ISO_8859_1);
    }
    // Dropping NULs reads UTF-32 too. The rest are a byte-order mark, a no-break space and a minus.
    return text.replace("\0", "")
        .replace("\uFEFF", "")
        .replace('\u00A0', ' ')
        .replace('\u2212', '-');
  }

  /** The next line without its comment, joined to those that continue it. */
  private String nextCode() {
    var code = new StringBuilder();
    int commentDepth = 0;
    while (line < lines.size()) {
      String text = lines.get(line++).strip();
      if (text.equals("%{") || commentDepth > 0) {
        commentDepth += text.equals("%{") ? 1 : text.equals("%}") ? -1 : 0;
        continue;
      }
      String uncommented = before(before(text, "%"), "#");
      code.append(before(uncommented, "...")).append(' ');
      if (!uncommented.contains("...")) {
        break;
      }
    }
    return code.toString();
  }

  private static String before(String text, String mark) {
    int end = text.indexOf(mark);
    return end < 0 ? text : text.substring(0, end);
  }

  private void readStatements(String code) throws IOException {
    Matcher use = USE.matcher(code);
    while (use.find()) {
      String name = use.group(1);
      if (use.group(2) == null) {
        throw fault(
            source,
            line,
            "this code changes mpc."
                + name
                + ", and only plain numbers can be read. Run the file in MATPOWER and write it with savecase");
      }
      if (tables.containsKey(name)) {
        throw fault(source, line, "mpc." + name + " is given a second time");
      }
      List<Row> rows = new ArrayList<>();
      tables.put(name, rows);
      String rest = code.substring(use.end());
      if (use.group(3) == null) {
        addRows(before(rest, ";"), rows);
      } else {
        code = readMatrix(name, rest, rows);
        use.reset(code);
      }
    }
  }

  /** Reads up to the closing bracket, and returns what follows it on its line. */
  private String readMatrix(String name, String first, List<Row> rows) throws IOException {
    int opened = line;
    String code = first;
    while (code.indexOf(']') < 0) {
      if (line == lines.size() || code.indexOf('=') >= 0) {
        throw fault(source, opened, "mpc." + name + " has no closing ']'");
      }
      addRows(code, rows);
      code = nextCode();
    }
    addRows(before(code, "]"), rows);
    String rest = code.substring(code.indexOf(']') + 1);
    if (!before(rest, ";").isBlank()) {
      throw fault(source, line, "only ';' may follow the table mpc." + name);
    }
    return rest;
  }

  private void addRows(String code, List<Row> rows) throws IOException {
    for (String text : code.split(";", -1)) {
      if (!text.isBlank()) {
        String[] words = SEPARATOR.split(text.strip(), 0);
        double[] numbers = new double[words.length];
        for (int i = 0; i < words.length; i++) {
          if (!NUMBER.matcher(words[i]).matches()) {
            throw fault(source, line, "'" + words[i] + "' in column " + (i + 1) + " is no number");
          }
          numbers[i] =
              Double.parseDouble(words[i].replace("inf", "Inf").replace("Inf", "Infinity"));
        }
        if (!rows.isEmpty() && numbers.length != rows.get(0).width()) {
          throw fault(
              source,
              line,
              "the row has "
                  + numbers.length
                  + " numbers, but that on line "
                  + rows.get(0).line
                  + " has "
                  + rows.get(0).width()
                  + " (decimals take a point, not a comma)");
        }
        rows.add(new Row(source, line, numbers));
      }
    }
  }

  private static IOException fault(String source, int line, String problem) {
    return new IOException(source + ", line " + line + ": " + problem + ".");
  }
}
