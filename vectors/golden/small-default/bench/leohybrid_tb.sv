// Runs the cases of a vector set through leohybrid_dut, and checks every word. It needs no editing.
// It ends with a PASS line, or with $fatal after the first case that fails.
//
//   +set=DIR        the set's folder (default .)
//   +signal=S       chain, antenna, power, gain, output (default) or all
//   +case=C         one case alone
//   +dumps=DIR      where the design's words go, as <signal>.dump (default .)
//   +timeout=N      clocks to wait for the design (default 100000)
//   +tolerance=N    pass errors of up to N LSB (default 0)
//   +seed=N         draws other gaps, stalls and orders (default 1)
//   +gaps=0         no idle clocks between samples, and no x on symbol_words
//   +long_run=N     samples to replay under one beam (default 1100)
//   +backpressure   stall the last checked stage through its ready
//   +beam_changes   change the beam with samples in flight
//   +resets=N       reset for N clocks with samples in flight
`timescale 1ns / 1ps
`include "leohybrid_params.vh"

module leohybrid_tb;
  localparam ANTENNAS = `LEOHYBRID_ANTENNAS, RF_CHAINS = `LEOHYBRID_RF_CHAINS, TERMINALS = `LEOHYBRID_TERMINALS;
  localparam SLOTS = RF_CHAINS * `LEOHYBRID_REACH;
  localparam HIGH_CODES = 1 << `LEOHYBRID_HIGH_BITS, LOW_CODES = 1 << `LEOHYBRID_LOW_BITS;
  localparam CODE_BITS = `LEOHYBRID_HIGH_BITS, SELECT_BITS = `LEOHYBRID_SELECT_BITS;
  localparam ROTOR_BITS = 2 * `LEOHYBRID_ROTOR_WIDTH, WEIGHT_BITS = 2 * `LEOHYBRID_WEIGHT_WIDTH;
  localparam BETA1_BITS = 2 * `LEOHYBRID_BETA1_WIDTH, BETA3_BITS = 2 * `LEOHYBRID_BETA3_WIDTH;
  localparam SYMBOL_BITS = 2 * `LEOHYBRID_SYMBOL_WIDTH, CHAIN_BITS = 2 * `LEOHYBRID_CHAIN_WIDTH;
  localparam ANTENNA_BITS = 2 * `LEOHYBRID_ANTENNA_WIDTH, POWER_BITS = `LEOHYBRID_POWER_WIDTH;
  localparam GAIN_BITS = 2 * `LEOHYBRID_GAIN_WIDTH, OUTPUT_BITS = 2 * `LEOHYBRID_OUTPUT_WIDTH;

  // A stream is a stage, or the symbols.
  localparam CHAIN = 0, ANTENNA = 1, POWER = 2, GAIN = 3, OUTPUT = 4, STAGES = 5, SYMBOL = STAGES;

  // Each round goes through the list of cases.
  localparam EVERY_SAMPLE = 0, LONG_RUN = 1, BEAM_CHANGES = 2, RESETS = 3;

  localparam FIRST_RESET_CLOCKS = 8;
  localparam BURST_SAMPLES = 8;  // the most that go in before a beam change or a reset
  localparam FEWEST_RESETS = 32;

  // ---- The design's ports ----

  logic clk = 0, rst = 1, load = 0, symbol_valid = 0;
  logic next_clk = 0, next_rst = 1, next_load = 0, next_symbol_valid = 0;
  logic [HIGH_CODES*ROTOR_BITS-1:0] rotor_high;
  logic [LOW_CODES*ROTOR_BITS-1:0] rotor_low;
  logic [SLOTS*CODE_BITS-1:0] phase_codes, next_phase_codes;
  logic [SLOTS*SELECT_BITS-1:0] switch_selects, next_switch_selects;
  logic [RF_CHAINS*TERMINALS*WEIGHT_BITS-1:0] weights, next_weights;
  logic [BETA1_BITS-1:0] beta1, next_beta1;
  logic [BETA3_BITS-1:0] beta3, next_beta3;
  logic [TERMINALS*SYMBOL_BITS-1:0] symbol_words, next_symbol_words;
  wire symbol_ready, chain_valid, antenna_valid, power_valid, gain_valid, output_valid;
  wire [RF_CHAINS*CHAIN_BITS-1:0] chain_words;
  wire [ANTENNAS*ANTENNA_BITS-1:0] antenna_words;
  wire [ANTENNAS*POWER_BITS-1:0] power_words;
  wire [ANTENNAS*GAIN_BITS-1:0] gain_words;
  wire [ANTENNAS*OUTPUT_BITS-1:0] output_words;
  wire [STAGES-1:0] valid = {output_valid, gain_valid, power_valid, antenna_valid, chain_valid};

  // A design has only the ready ports that it needs.
  logic [STAGES-1:0] ready = '1, next_ready = '1;
  /* verilator lint_off UNUSEDSIGNAL */
  wire chain_ready, antenna_ready, power_ready, gain_ready, output_ready;
  /* verilator lint_on UNUSEDSIGNAL */
  assign {output_ready, gain_ready, power_ready, antenna_ready, chain_ready} = ready;

  leohybrid_dut dut (.*);

  // The bench sets next_*, and these blocks drive the ports. Verilator 5.006 does not update
  // combinational logic whose input is written by a process with delays.
  event drive;

  always @(posedge next_clk or negedge next_clk) clk <= next_clk;

  always @(drive) begin
    rst <= next_rst;
    load <= next_load;
    phase_codes <= next_phase_codes;
    switch_selects <= next_switch_selects;
    weights <= next_weights;
    beta1 <= next_beta1;
    beta3 <= next_beta3;
    symbol_valid <= next_symbol_valid;
    symbol_words <= next_symbol_words;
    ready <= next_ready;
  end

  string case_name;
  int samples;  // in that case
  logic ended = 0;

  // No task is automatic: a loop in one makes Icarus 11 leave x on wires that read a design's memories.
  task fail(input string reason);
    if (!ended) begin
      ended = 1;
      $fatal(1, "FAIL  %s", reason);
    end
  endtask

  // ---- Settings ----

  string set, signal, only_case, dumps;
  int timeout, tolerance, seed, gaps, long_run, backpressure, beam_changes, resets;
  logic [STAGES-1:0] checked;
  int last_stage;  // the last that is checked, which back-pressure stalls

  function automatic string stream_name(input int stream);
    case (stream)
      CHAIN: return "chain";
      ANTENNA: return "antenna";
      POWER: return "power";
      GAIN: return "gain";
      OUTPUT: return "output";
      default: return "symbol";
    endcase
  endfunction

  // A simulator's own %d reads "0.5" or "ten" as some number, so the digits are checked here.
  task read_number(input string name, input int left_out, output int number);
    string text;
    longint value;
    logic good;
    number = left_out;
    if ($value$plusargs($sformatf("%s=%%s", name), text)) begin
      value = 0;
      good = text.len() >= 1 && text.len() <= 10;
      for (int i = 0; i < text.len(); i++) begin
        if (text[i] < "0" || text[i] > "9") good = 0;
        value = 10 * value + longint'(text[i]) - longint'("0");
      end
      if (!good || value > 64'h7fffffff) fail($sformatf("+%s=%s is not a whole number from 0 to 2147483647", name, text));
      number = int'(value);
    end
  endtask

  task read_settings;
    if (!$value$plusargs("set=%s", set)) set = ".";
    if (!$value$plusargs("signal=%s", signal)) signal = "output";
    if (!$value$plusargs("case=%s", only_case)) only_case = "";
    if (!$value$plusargs("dumps=%s", dumps)) dumps = ".";
    read_number("timeout", 100000, timeout);
    read_number("tolerance", 0, tolerance);
    read_number("seed", 1, seed);
    read_number("gaps", 1, gaps);
    read_number("long_run", 1100, long_run);

    // These three are 1 when they are named with no value.
    read_number("backpressure", int'($test$plusargs("backpressure") != 0), backpressure);
    read_number("beam_changes", int'($test$plusargs("beam_changes") != 0), beam_changes);
    read_number("resets", int'($test$plusargs("resets") != 0), resets);

    for (int stage = 0; stage < STAGES; stage++) begin
      checked[stage] = signal == "all" || signal == stream_name(stage);
      if (checked[stage]) last_stage = stage;
    end
    if (checked == 0) fail($sformatf("+signal=%s is not chain, antenna, power, gain, output or all", signal));
  endtask

  // ---- The set's files ----

  localparam ROTOR_HIGH = 0, ROTOR_LOW = 1, CODES = 2, SELECTS = 3, WEIGHTS = 4, BETA1 = 5, BETA3 = 6;
  localparam KEPT_SAMPLES = 32;

  // Samples to send. Each has the words of the checked stages, and then its symbols.
  logic [63:0] kept[0:KEPT_SAMPLES*(RF_CHAINS+4*ANTENNAS+TERMINALS)-1];
  int first_word[0:SYMBOL];
  int sample_words;

  integer stream_file[0:SYMBOL];
  logic [63:0] word;  // the last one read from a file

  function automatic int word_count(input int stream);
    case (stream)
      SYMBOL: return TERMINALS;
      CHAIN: return RF_CHAINS;
      default: return ANTENNAS;
    endcase
  endfunction

  function automatic int word_bits(input int stream);
    case (stream)
      CHAIN: return CHAIN_BITS;
      ANTENNA: return ANTENNA_BITS;
      POWER: return POWER_BITS;
      GAIN: return GAIN_BITS;
      OUTPUT: return OUTPUT_BITS;
      default: return SYMBOL_BITS;
    endcase
  endfunction

  function automatic logic is_read(input int stream);
    return stream == SYMBOL ? 1'b1 : checked[stream];
  endfunction

  function automatic string case_file(input string name);
    return $sformatf("%s/%s.mem", case_name, name);
  endfunction

  task lay_out_samples;
    sample_words = 0;
    for (int stream = 0; stream <= SYMBOL; stream++) begin
      first_word[stream] = sample_words;
      if (is_read(stream)) sample_words += word_count(stream);
    end
  endtask

  task open_file(input string path, output integer file);
    file = $fopen($sformatf("%s/%s", set, path), "r");
    if (file == 0) fail($sformatf("cannot open %s/%s; name the set's folder with +set=DIR", set, path));
  endtask

  task expect_ended(input string path, input integer file);
    if (file == 0 || $fgetc(file) != -1) fail($sformatf("%s/%s is longer than the set says", set, path));
  endtask

  // $readmemh passes over a short or damaged file, and a two-state simulator reads x as 0, so every character is checked.
  task read_word(input string path, input integer file, input int bits);
    int c;
    logic good;
    word = 0;
    good = file != 0;
    repeat ((bits + 3) / 4) begin
      c = $fgetc(file);
      if (c[7:0] >= "0" && c[7:0] <= "9") word = {word[59:0], c[3:0]};
      else if (c[7:0] >= "a" && c[7:0] <= "f") word = {word[59:0], c[3:0] + 4'd9};
      else good = 0;
    end
    c = $fgetc(file);
    if (c == -1) fail($sformatf("%s/%s is shorter than the set says", set, path));
    if (!good || c[7:0] != "\n" || word >> bits != 0)
      fail($sformatf("%s/%s has a line that is not a %0d-bit word in hex and LF", set, path, bits));
  endtask

  task read_bus(input int bus, input string path, input int count, input int bits);
    integer file;
    open_file(path, file);
    for (int i = 0; i < count; i++) begin
      read_word(path, file, bits);
      case (bus)
        ROTOR_HIGH: rotor_high[i*ROTOR_BITS+:ROTOR_BITS] = word[ROTOR_BITS-1:0];
        ROTOR_LOW: rotor_low[i*ROTOR_BITS+:ROTOR_BITS] = word[ROTOR_BITS-1:0];
        CODES: next_phase_codes[i*CODE_BITS+:CODE_BITS] = word[CODE_BITS-1:0];
        SELECTS: next_switch_selects[i*SELECT_BITS+:SELECT_BITS] = word[SELECT_BITS-1:0];
        WEIGHTS: next_weights[i*WEIGHT_BITS+:WEIGHT_BITS] = word[WEIGHT_BITS-1:0];
        BETA1: next_beta1 = word[BETA1_BITS-1:0];
        BETA3: next_beta3 = word[BETA3_BITS-1:0];
        default: ;
      endcase
    end
    expect_ended(path, file);
    $fclose(file);
  endtask

  task read_rotors;
    read_bus(ROTOR_HIGH, "rotor_high.mem", HIGH_CODES, ROTOR_BITS);
    read_bus(ROTOR_LOW, "rotor_low.mem", LOW_CODES, ROTOR_BITS);
  endtask

  task read_beam;
    read_bus(CODES, case_file("phase_codes"), SLOTS, CODE_BITS);
    read_bus(SELECTS, case_file("switch_selects"), SLOTS, SELECT_BITS);
    read_bus(WEIGHTS, case_file("weight"), RF_CHAINS * TERMINALS, WEIGHT_BITS);
    read_bus(BETA1, case_file("beta1"), 1, BETA1_BITS);
    read_bus(BETA3, case_file("beta3"), 1, BETA3_BITS);
  endtask

  task open_streams;
    integer file;
    for (int stream = 0; stream <= SYMBOL; stream++)
      if (is_read(stream)) begin
        open_file(case_file(stream_name(stream)), file);
        stream_file[stream] = file;
      end
  endtask

  // Reads the case's next sample into a slot of kept.
  task keep_sample(input int slot);
    string path;
    for (int stream = 0; stream <= SYMBOL; stream++)
      if (is_read(stream)) begin
        path = case_file(stream_name(stream));
        for (int i = 0; i < word_count(stream); i++) begin
          read_word(path, stream_file[stream], word_bits(stream));
          kept[slot*sample_words+first_word[stream]+i] = word;
        end
      end
  endtask

  task expect_streams_ended;
    for (int stream = 0; stream <= SYMBOL; stream++)
      if (is_read(stream)) expect_ended(case_file(stream_name(stream)), stream_file[stream]);
  endtask

  task close_streams;
    integer file;
    for (int stream = 0; stream <= SYMBOL; stream++) begin
      file = stream_file[stream];
      if (is_read(stream)) $fclose(file);
    end
  endtask

  // ---- The scoreboard, which watches the design's outputs ----

  localparam MISMATCHES_SHOWN = 5;

  // The samples in flight, oldest first: their expected words, and where each came from.
  logic [63:0] awaited[$];
  string awaited_case[$];
  int awaited_sample[$];
  int given[0:STAGES-1];  // how many of them each stage has given

  // While a case is dumped, its faults are counted, so that the dump is whole. At other times the first one ends the run.
  logic dumping = 0;
  integer dump_file[0:STAGES-1];
  int received[0:STAGES-1], wrong[0:STAGES-1];
  logic [STAGES-1:0] surplus;
  string activity;  // what the bench is doing, for a failure's message

  logic taken = 0;  // whether the last rising edge took a sample
  logic stalled = 0;  // whether it left a result waiting
  logic [63:0] held[0:ANTENNAS-1];  // that result
  int waited = 0;  // clocks for which the design has kept the bench waiting
  longint stalled_clocks = 0;

  longint largest_error = 0;
  real squared_errors = 0, parts_measured = 0;

  function automatic int in_flight();
    return awaited_sample.size();
  endfunction

  function automatic logic [63:0] result(input int stage, input int i);
    case (stage)
      CHAIN: return 64'(chain_words[i*CHAIN_BITS+:CHAIN_BITS]);
      ANTENNA: return 64'(antenna_words[i*ANTENNA_BITS+:ANTENNA_BITS]);
      POWER: return 64'(power_words[i*POWER_BITS+:POWER_BITS]);
      GAIN: return 64'(gain_words[i*GAIN_BITS+:GAIN_BITS]);
      default: return 64'(output_words[i*OUTPUT_BITS+:OUTPUT_BITS]);
    endcase
  endfunction

  function automatic string hex(input int stage, input logic [63:0] value);
    string digits;
    digits = $sformatf("%h", value);
    return digits.substr(16 - (word_bits(stage) + 3) / 4, 15);
  endfunction

  // Part 0 is the imaginary part, or the whole of a power.
  function automatic longint part_of(input int stage, input longint value, input int part);
    int width;
    if (stage == POWER) return value;
    width = word_bits(stage) / 2;
    return (value <<< (64 - (part + 1) * width)) >>> (64 - width);
  endfunction

  function automatic string error_figures();
    if (tolerance == 0 || parts_measured == 0) return "";
    return $sformatf("; largest error %0d LSB, RMS error %0.3f LSB", largest_error, $sqrt(squared_errors / parts_measured));
  endfunction

  task begin_dumps;
    integer file;
    dumping = 1;
    surplus = 0;
    for (int stage = 0; stage < STAGES; stage++) begin
      received[stage] = 0;
      wrong[stage] = 0;
      if (checked[stage]) begin
        file = $fopen($sformatf("%s/%s.dump", dumps, stream_name(stage)), "w");
        if (file == 0) fail($sformatf("cannot write in %s; name another folder with +dumps=DIR", dumps));
        dump_file[stage] = file;
      end
    end
  endtask

  task end_dumps;
    integer file;
    dumping = 0;
    for (int stage = 0; stage < STAGES; stage++) begin
      file = dump_file[stage];
      if (checked[stage]) $fclose(file);
    end
  endtask

  task await_sample(input int slot, input int sample);
    for (int i = 0; i < first_word[SYMBOL]; i++) awaited.push_back(kept[slot*sample_words+i]);
    awaited_case.push_back(case_name);
    awaited_sample.push_back(sample);
  endtask

  task forget_oldest;
    for (int i = 0; i < first_word[SYMBOL]; i++) awaited.delete(0);
    awaited_case.delete(0);
    awaited_sample.delete(0);
    for (int stage = 0; stage < STAGES; stage++) if (given[stage] > 0) given[stage] = given[stage] - 1;
  endtask

  // The RMS error counts each sample of the set once, so it does not depend on the seed.
  task measure(input int stage, input longint expected, input longint actual, output logic near);
    longint error;
    near = 1;
    for (int part = 0; part < (stage == POWER ? 1 : 2); part++) begin
      error = part_of(stage, actual, part) - part_of(stage, expected, part);
      if (error < 0) error = -error;
      if (error > longint'(tolerance)) near = 0;
      if (error > largest_error) largest_error = error;
      if (dumping) begin
        squared_errors += 1.0 * error * error;
        parts_measured += 1.0;
      end
    end
  endtask

  task check_word(input int stage, input int i);
    logic [63:0] expected, actual;
    logic good;
    string origin;
    expected = awaited[given[stage]*first_word[SYMBOL]+first_word[stage]+i];
    actual = result(stage, i);
    good = actual === expected;
    if (tolerance > 0 && ^actual !== 1'bx) measure(stage, expected, actual, good);
    if (!good) begin
      origin = awaited_case[given[stage]];
      if (wrong[stage] < MISMATCHES_SHOWN)
        $display("%s/%s.mem: sample %0d, %s %0d should be %s and is %s", origin, stream_name(stage), awaited_sample[given[stage]],
                 stream_name(stage == CHAIN ? CHAIN : ANTENNA), i, hex(stage, expected), hex(stage, actual));
      wrong[stage] = wrong[stage] + 1;
    end
  endtask

  task take_result(input int stage);
    integer dump;
    dump = dump_file[stage];
    if (dumping) for (int i = 0; i < word_count(stage); i++) $fwrite(dump, "%s\n", hex(stage, result(stage, i)));
    received[stage] = received[stage] + 1;
    if (given[stage] < in_flight()) begin
      for (int i = 0; i < word_count(stage); i++) check_word(stage, i);
      given[stage] = given[stage] + 1;
      waited = 0;
      if (wrong[stage] != 0 && !dumping)
        fail($sformatf("%s: wrong %s words, for a sample that was right in its own case", activity, stream_name(stage)));
    end else begin
      if (!surplus[stage]) $display("%s_valid was high with no sample in flight", stream_name(stage));
      surplus[stage] = 1;
      if (!dumping) fail($sformatf("%s: one %s sample too many", activity, stream_name(stage)));
    end
  endtask

  task check_stall;
    string name;
    if (stalled) begin
      name = stream_name(last_stage);
      if (!valid[last_stage]) fail($sformatf("%s: the design dropped %s_valid while %s_ready was low", activity, name, name));
      for (int i = 0; i < word_count(last_stage); i++)
        if (result(last_stage, i) !== held[i])
          fail($sformatf("%s: the design changed word %0d of %s_words while %s_ready was low", activity, i, name, name));
    end
    stalled = valid[last_stage] && !ready[last_stage];
    if (stalled) begin
      for (int i = 0; i < word_count(last_stage); i++) held[i] = result(last_stage, i);
      stalled_clocks++;
    end
  endtask

  task observe;
    logic all_given;
    if (^{symbol_ready, valid & checked} === 1'bx) fail($sformatf("%s: symbol_ready or a checked valid is x or z", activity));
    taken = symbol_valid && symbol_ready;
    check_stall;
    if (!stalled) waited++;
    all_given = 1;
    for (int stage = 0; stage < STAGES; stage++)
      if (checked[stage]) begin
        if (valid[stage] && ready[stage]) take_result(stage);
        if (given[stage] == 0) all_given = 0;
      end
    if (all_given) forget_oldest;
  endtask

  // Inputs change as the clock falls and outputs are read just before it rises, so nothing races with the design.
  initial
    forever begin
      #5;
      if (rst) stalled = 0;
      else observe;
      next_clk = 1;
      #5 next_clk = 0;
    end

  // ---- The driver, which paces the design's inputs ----

  localparam QUIET_CLOCKS = 16;  // after the last result, to catch one too many
  localparam LONGEST_STRETCH = 40;  // of one style of gaps or stalls, and the longest gap
  localparam NO_GAPS = 0, SINGLE_GAPS = 1, SHORT_GAPS = 2, RARE_GAPS = 3, GAP_STYLES = 4;
  localparam ALWAYS_READY = 0, HALF_READY = 1, SELDOM_READY = 2, NEVER_READY = 3, READY_AFTER_VALID = 4, STALL_STYLES = 5;

  longint random_state;
  int gap_style = NO_GAPS, gap_style_left = 0;
  int stall_style = ALWAYS_READY, stall_style_left = 0;
  logic filling = 0;  // ready stays low until the design is full
  logic stuck = 0;  // the design has kept the bench waiting for the whole timeout
  int latency;  // the fewest clocks that the design has taken to empty
  longint idle_clocks = 0;

  // Park and Miller's generator, so that a seed means the same in every simulator.
  function automatic int random_below(input int limit);
    random_state = random_state * 48271 % 2147483647;
    return int'(random_state % longint'(limit));
  endfunction

  function automatic string stall_text();
    if (backpressure != 0 && stall_style == READY_AFTER_VALID && !next_ready[last_stage])
      return $sformatf("stalled for %0d clocks while %s_ready was low; valid must not wait for ready",
                       timeout, stream_name(last_stage));
    return $sformatf("stalled for %0d clocks", timeout);
  endfunction

  task spoil_symbols;
`ifdef VERILATOR
    // A two-state simulator has no x, so it gets junk.
    for (int k = 0; k < TERMINALS; k++) next_symbol_words[k*SYMBOL_BITS+:SYMBOL_BITS] = SYMBOL_BITS'({$urandom, $urandom});
`else
    next_symbol_words = 'x;
`endif
  endtask

  task start_driver;
    random_state = longint'(seed) % 2147483646 + 1;
    latency = timeout;
    spoil_symbols;
  endtask

  task choose_ready;
    if (stall_style_left == 0) begin
      stall_style = random_below(STALL_STYLES);
      stall_style_left = 1 + random_below(LONGEST_STRETCH);
    end
    case (stall_style)
      ALWAYS_READY: next_ready[last_stage] = 1;
      HALF_READY: next_ready[last_stage] = random_below(2) == 0;
      SELDOM_READY: next_ready[last_stage] = random_below(4) == 0;
      NEVER_READY: next_ready[last_stage] = 0;
      default: next_ready[last_stage] = stalled;
    endcase
    if (stall_style != READY_AFTER_VALID || stalled) stall_style_left--;
    if (filling) next_ready[last_stage] = 0;
  endtask

  task clock;
    ->drive;
    #10;
  endtask

  task tick;
    if (backpressure != 0) choose_ready;
    clock;
  endtask

  task pause(input int clocks);
    for (int i = 0; i < clocks; i++) tick;
  endtask

  task reset(input int clocks);
    next_rst = 1;
    while (in_flight() > 0) forget_oldest;
    pause(clocks);
    next_rst = 0;
  endtask

  task load_beam;
    next_load = 1;
    tick;
    next_load = 0;
  endtask

  task choose_gap(output int clocks);
    if (gap_style_left == 0) begin
      gap_style = random_below(GAP_STYLES);
      gap_style_left = 1 + random_below(LONGEST_STRETCH);
    end
    gap_style_left--;
    clocks = 0;
    if (gap_style == SINGLE_GAPS) clocks = random_below(2);
    if (gap_style == SHORT_GAPS) clocks = random_below(4);
    if (gap_style == RARE_GAPS) if (random_below(8) == 0) clocks = 1 + random_below(LONGEST_STRETCH);
  endtask

  // Offers a kept sample until the design takes it.
  task send(input int slot, input int sample, input logic may_wait);
    int gap, clocks;
    gap = 0;
    if (gaps != 0 && may_wait) choose_gap(gap);
    idle_clocks += longint'(gap);
    pause(gap);
    for (int k = 0; k < TERMINALS; k++)
      next_symbol_words[k*SYMBOL_BITS+:SYMBOL_BITS] = SYMBOL_BITS'(kept[slot*sample_words+first_word[SYMBOL]+k]);
    next_symbol_valid = 1;
    await_sample(slot, sample);
    taken = 0;
    waited = 0;
    for (clocks = 0; !taken && waited < timeout; clocks++) begin
      if (clocks >= QUIET_CLOCKS && stalled) filling = 0;
      tick;
    end
    stuck = !taken;
    next_symbol_valid = 0;
    if (gaps != 0) spoil_symbols;
  endtask

  // Waits for every sample in flight, and then for any that should not come.
  task drain;
    int clocks;
    waited = 0;
    for (clocks = 0; in_flight() > 0 && waited < timeout; clocks++) tick;
    if (in_flight() > 0) stuck = 1;
    if (clocks < latency) latency = clocks;
    if (!stuck) begin
      next_ready = '1;
      repeat (QUIET_CLOCKS) clock;
    end
  endtask

  // ---- The rounds ----

  int cases_listed, cases_run = 0, changes_in_flight = 0, resets_in_flight = 0;
  longint samples_run = 0;

  task judge_case;
    string name, options;
    options = "";
    if (tolerance > 0) options = $sformatf(" --tolerance %0d", tolerance);
    for (int stage = 0; stage < STAGES; stage++) begin
      name = stream_name(stage);
      if (checked[stage] && !ended && (wrong[stage] != 0 || surplus[stage] || received[stage] != samples)) begin
        if (gaps != 0 || backpressure != 0) $display("To rule out the handshake: run again with +gaps=0 and no +backpressure");
        $display("To find the cause: leohybrid compare %s --case %s --signal %s %s/%s.dump%s",
                 set, case_name, name, dumps, name, options);
        fail($sformatf("case %s, %s: %0d wrong words, in %0d samples of the %0d expected%s",
                       case_name, name, wrong[stage], received[stage], samples, error_figures()));
      end
    end
  endtask

  task run_every_sample;
    int sent;
    activity = $sformatf("case %s", case_name);
    begin_dumps;
    load_beam;
    sent = 0;
    while (sent < samples && !stuck) begin
      keep_sample(0);
      send(0, sent, 1);
      if (!stuck) sent++;
    end
    if (!stuck) drain;
    end_dumps;
    if (sent < samples)
      fail($sformatf("case %s: the design took %0d of %0d samples, then %s", case_name, sent, samples, stall_text()));
    if (stuck) $display("The design %s", stall_text());
    judge_case;
    expect_streams_ended;
    cases_run++;
    samples_run += longint'(samples);
  endtask

  // The datapath has no memory, so a case's samples give the same words in any order.
  task replay(input int round, input int count, input int choices);
    int choice;
    load_beam;
    for (int i = 0; i < count && !stuck; i++) begin
      if (round == LONG_RUN) activity = $sformatf("the long run of case %s, %0d samples in", case_name, i);
      choice = random_below(choices);
      send(choice, choice, round != LONG_RUN || i >= count / 2);
    end
  endtask

  task run_replays(input int round);
    int choices, bursts;
    choices = round == LONG_RUN ? KEPT_SAMPLES : BURST_SAMPLES;
    if (choices > samples) choices = samples;
    for (int i = 0; i < choices; i++) keep_sample(i);

    // Resets come between pairs of bursts: the first is cut short, and the second shows what is left of it.
    bursts = round == RESETS ? 2 * ((FEWEST_RESETS + cases_run - 1) / cases_run) : 1;
    for (int burst = 0; burst < bursts; burst++) begin
      if (round == BEAM_CHANGES) activity = $sformatf("the change of beam to case %s, with samples in flight", case_name);
      if (round == RESETS) activity = $sformatf("a reset in case %s, with samples in flight", case_name);
      if (round == BEAM_CHANGES && in_flight() > 0) changes_in_flight++;
      filling = round == LONG_RUN;
      // With ?: here, Verilator draws a number for both arms, and a seed means another run there.
      if (round == LONG_RUN) replay(round, long_run, choices);
      else replay(round, 1 + random_below(BURST_SAMPLES), choices);
      filling = 0;
      if (round == BEAM_CHANGES) begin
        if (random_below(2) == 1) pause(random_below(latency + 1));
      end else if (round == RESETS && burst % 2 == 0) begin
        pause(random_below(latency + 1));
        if (in_flight() > 0) resets_in_flight++;
        reset(resets);
        if (random_below(2) == 1) pause(QUIET_CLOCKS);
      end else drain;
      if (stuck) fail($sformatf("%s: the design %s", activity, stall_text()));
    end
  endtask

  task run_round(input int round);
    integer list;
    int done;
    logic [8*200-1:0] name;
    open_file("bench/cases.txt", list);
    if ($fscanf(list, "%d", cases_listed) != 1) fail("bench/cases.txt is damaged");
    done = 0;
    for (int i = 0; i < cases_listed && !ended; i++) begin
      if ($fscanf(list, "%d %s", samples, name) != 2 || samples < 1) fail("bench/cases.txt is damaged");
      case_name = $sformatf("%0s", name);
      if ((only_case == "" || only_case == case_name) && (round != LONG_RUN || done == 0)) begin
        read_beam;
        open_streams;
        if (round == EVERY_SAMPLE) run_every_sample;
        else run_replays(round);
        close_streams;
        done++;
      end
    end
    if ($fscanf(list, "%s", name) == 1) fail("bench/cases.txt is damaged");
    $fclose(list);
    if (done == 0) fail($sformatf("no sample was checked: the set has no case '%s'", only_case));
    if (round == BEAM_CHANGES && done == 1) fail("+beam_changes needs more than one case");
    if (in_flight() > 0) drain;
    if (stuck) fail($sformatf("%s: the design %s", activity, stall_text()));
  endtask

  initial begin : run
    logic [RESETS:EVERY_SAMPLE] wanted;
    string accuracy;
    read_settings;
    $display("Seed %0d", seed);
    start_driver;
    lay_out_samples;
    read_rotors;
    reset(FIRST_RESET_CLOCKS);
    wanted = {resets != 0, beam_changes != 0, long_run != 0, 1'b1};
    for (int round = EVERY_SAMPLE; round <= RESETS; round++) if (wanted[round] && !ended) run_round(round);
    if (!ended) begin
      $write("Handshake: %0d idle clocks, %0d stalled clocks, a long run of %0d samples, ", idle_clocks, stalled_clocks, long_run);
      $display("and %0d beam changes and %0d resets in flight", changes_in_flight, resets_in_flight);
      accuracy = "bit-exact";
      if (tolerance > 0) accuracy = $sformatf("within %0d LSB", tolerance);
      $display("PASS  %s: %s on %0d samples in %0d of %0d cases%s",
               signal, accuracy, samples_run, cases_run, cases_listed, error_figures());
    end
    ended = 1;
    $finish;
  end

  final if (!ended) $fatal(1, "FAIL  the simulation was ended before the bench had checked everything");
endmodule
