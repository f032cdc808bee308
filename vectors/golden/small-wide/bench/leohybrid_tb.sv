// Runs the cases of a vector set through leohybrid_dut, and checks every word. It needs no editing.
// It ends with a PASS line, or with $fatal after the first case that fails.
//
//   +set=DIR     the set's folder (default .)
//   +signal=S    chain, antenna, power, gain, output (default) or all
//   +case=C      one case alone
//   +dumps=DIR   where the design's words go, as <signal>.dump (default .)
//   +timeout=N   clocks to wait for the design (default 100000)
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

  localparam CHAIN = 0, ANTENNA = 1, POWER = 2, GAIN = 3, OUTPUT = 4, STAGES = 5;
  localparam ROTOR_HIGH = 0, ROTOR_LOW = 1, CODES = 2, SELECTS = 3, WEIGHTS = 4, BETA1 = 5, BETA3 = 6, SYMBOLS = 7;
  localparam RESET_CLOCKS = 8;
  localparam QUIET_CLOCKS = 16;  // after a case's last result, to catch one too many
  localparam MISMATCHES_SHOWN = 5;

  logic clk = 0, rst = 1, load = 0, symbol_valid = 0;
  logic [HIGH_CODES*ROTOR_BITS-1:0] rotor_high;
  logic [LOW_CODES*ROTOR_BITS-1:0] rotor_low;
  logic [SLOTS*CODE_BITS-1:0] phase_codes;
  logic [SLOTS*SELECT_BITS-1:0] switch_selects;
  logic [RF_CHAINS*TERMINALS*WEIGHT_BITS-1:0] weights;
  logic [BETA1_BITS-1:0] beta1;
  logic [BETA3_BITS-1:0] beta3;
  logic [TERMINALS*SYMBOL_BITS-1:0] symbol_words;
  wire symbol_ready, chain_valid, antenna_valid, power_valid, gain_valid, output_valid;
  wire [RF_CHAINS*CHAIN_BITS-1:0] chain_words;
  wire [ANTENNAS*ANTENNA_BITS-1:0] antenna_words;
  wire [ANTENNAS*POWER_BITS-1:0] power_words;
  wire [ANTENNAS*GAIN_BITS-1:0] gain_words;
  wire [ANTENNAS*OUTPUT_BITS-1:0] output_words;
  wire [STAGES-1:0] valid = {output_valid, gain_valid, power_valid, antenna_valid, chain_valid};

  leohybrid_dut dut (.*);

  string set, signal, only_case, dumps, case_name;
  int timeout, samples;
  logic [STAGES-1:0] checked;
  logic ended = 0;
  integer expected_file[0:STAGES-1], dump_file[0:STAGES-1], received[0:STAGES-1], wrong[0:STAGES-1];
  logic [63:0] word;  // the last one read from a file

  function automatic string stage_name(input int stage);
    case (stage)
      CHAIN: return "chain";
      ANTENNA: return "antenna";
      POWER: return "power";
      GAIN: return "gain";
      default: return "output";
    endcase
  endfunction

  function automatic string case_file(input string name);
    return $sformatf("%s/%s.mem", case_name, name);
  endfunction

  task automatic fail(input string reason);
    ended = 1;
    $fatal(1, "FAIL  %s", reason);
  endtask

  task automatic open_file(input string path, output integer file);
    file = $fopen($sformatf("%s/%s", set, path), "r");
    if (file == 0) fail($sformatf("cannot open %s/%s; name the set's folder with +set=DIR", set, path));
  endtask

  task automatic close_file(input string path, input integer file);
    if ($fgetc(file) != -1) fail($sformatf("%s/%s is longer than the set says", set, path));
    $fclose(file);
  endtask

  // $readmemh passes over a short or damaged file, and a two-state simulator reads x as 0, so every character is checked.
  task automatic read_word(input string path, input integer file, input int bits);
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
    if (!good || c[7:0] != "\n" || word >> bits != 0) fail($sformatf("%s/%s has a line that is not a %0d-bit word in hex and LF", set, path, bits));
  endtask

  task automatic read_bus(input int bus, input string path, input integer file, input int count, input int bits);
    for (int i = 0; i < count; i++) begin
      read_word(path, file, bits);
      case (bus)
        ROTOR_HIGH: rotor_high[i*ROTOR_BITS+:ROTOR_BITS] = word[ROTOR_BITS-1:0];
        ROTOR_LOW: rotor_low[i*ROTOR_BITS+:ROTOR_BITS] = word[ROTOR_BITS-1:0];
        CODES: phase_codes[i*CODE_BITS+:CODE_BITS] = word[CODE_BITS-1:0];
        SELECTS: switch_selects[i*SELECT_BITS+:SELECT_BITS] = word[SELECT_BITS-1:0];
        WEIGHTS: weights[i*WEIGHT_BITS+:WEIGHT_BITS] = word[WEIGHT_BITS-1:0];
        BETA1: beta1 = word[BETA1_BITS-1:0];
        BETA3: beta3 = word[BETA3_BITS-1:0];
        default: symbol_words[i*SYMBOL_BITS+:SYMBOL_BITS] = word[SYMBOL_BITS-1:0];
      endcase
    end
  endtask

  task automatic load_bus(input int bus, input string path, input int count, input int bits);
    integer file;
    open_file(path, file);
    read_bus(bus, path, file, count, bits);
    close_file(path, file);
  endtask

  function automatic string result_text(input int stage, input int i);
    case (stage)
      CHAIN: return $sformatf("%h", chain_words[i*CHAIN_BITS+:CHAIN_BITS]);
      ANTENNA: return $sformatf("%h", antenna_words[i*ANTENNA_BITS+:ANTENNA_BITS]);
      POWER: return $sformatf("%h", power_words[i*POWER_BITS+:POWER_BITS]);
      GAIN: return $sformatf("%h", gain_words[i*GAIN_BITS+:GAIN_BITS]);
      default: return $sformatf("%h", output_words[i*OUTPUT_BITS+:OUTPUT_BITS]);
    endcase
  endfunction

  // The words are compared as text, in which an x or z bit is a letter that no expected word has.
  task automatic check_stage(input int stage, input int count, input int bits, input string index_name);
    string path, expected, actual;
    integer dump;
    if (checked[stage] && valid[stage]) begin
      path = case_file(stage_name(stage));
      dump = dump_file[stage];
      for (int i = 0; i < count; i++) begin
        actual = result_text(stage, i);
        $fwrite(dump, "%s\n", actual);
        if (received[stage] < samples) begin
          read_word(path, expected_file[stage], bits);
          expected = $sformatf("%h", word);
          expected = expected.substr(16 - (bits + 3) / 4, 15);
          if (actual != expected) begin
            if (wrong[stage] < MISMATCHES_SHOWN)
              $display("%s: sample %0d, %s %0d should be %s and is %s", path, received[stage], index_name, i, expected, actual);
            wrong[stage] = wrong[stage] + 1;
          end
        end
      end
      received[stage] = received[stage] + 1;
    end
  endtask

  task automatic check_results;
    if (^{symbol_ready, valid & checked} === 1'bx) fail($sformatf("case %s: symbol_ready or a checked valid is x or z", case_name));
    check_stage(CHAIN, RF_CHAINS, CHAIN_BITS, "chain");
    check_stage(ANTENNA, ANTENNAS, ANTENNA_BITS, "antenna");
    check_stage(POWER, ANTENNAS, POWER_BITS, "antenna");
    check_stage(GAIN, ANTENNAS, GAIN_BITS, "antenna");
    check_stage(OUTPUT, ANTENNAS, OUTPUT_BITS, "antenna");
  endtask

  // Inputs change as the clock falls and outputs are read just before it rises, so nothing races with the design.
  task automatic tick;
    clk = 1;
    #5 clk = 0;
  endtask

  task automatic stream_samples;
    integer file;
    int sent, idle, quiet;
    logic taken, owed, surplus;
    sent = 0;
    idle = 0;
    quiet = 0;
    surplus = 0;
    open_file(case_file("symbol"), file);
    load = 1;
    while (quiet < QUIET_CLOCKS && idle < timeout) begin
      #5 check_results;
      taken = symbol_valid && symbol_ready;
      idle = taken || |(valid & checked) ? 0 : idle + 1;
      tick;
      if (taken) sent++;
      if (taken || load) begin
        symbol_valid = sent < samples;
        if (symbol_valid) read_bus(SYMBOLS, case_file("symbol"), file, TERMINALS, SYMBOL_BITS);
      end
      load = 0;
      owed = sent < samples;
      for (int stage = 0; stage < STAGES; stage++) begin
        if (checked[stage] && received[stage] < samples) owed = 1;
        if (received[stage] > samples) surplus = 1;
      end
      if (!owed || surplus) begin
        quiet++;
        idle = 0;
      end
    end
    if (sent < samples) fail($sformatf("case %s: the design took %0d of %0d samples, then stalled or gave too many", case_name, sent, samples));
    close_file(case_file("symbol"), file);
  endtask

  task automatic run_case;
    integer file;
    string name;
    load_bus(CODES, case_file("phase_codes"), SLOTS, CODE_BITS);
    load_bus(SELECTS, case_file("switch_selects"), SLOTS, SELECT_BITS);
    load_bus(WEIGHTS, case_file("weight"), RF_CHAINS * TERMINALS, WEIGHT_BITS);
    load_bus(BETA1, case_file("beta1"), 1, BETA1_BITS);
    load_bus(BETA3, case_file("beta3"), 1, BETA3_BITS);
    for (int stage = 0; stage < STAGES; stage++) begin
      received[stage] = 0;
      wrong[stage] = 0;
      if (checked[stage]) begin
        open_file(case_file(stage_name(stage)), file);
        expected_file[stage] = file;
        file = $fopen($sformatf("%s/%s.dump", dumps, stage_name(stage)), "w");
        if (file == 0) fail($sformatf("cannot write in %s; name another folder with +dumps=DIR", dumps));
        dump_file[stage] = file;
      end
    end
    stream_samples;
    for (int stage = 0; stage < STAGES; stage++) begin
      file = dump_file[stage];
      if (checked[stage]) $fclose(file);
    end
    for (int stage = 0; stage < STAGES; stage++) begin
      name = stage_name(stage);
      if (checked[stage] && (wrong[stage] != 0 || received[stage] != samples)) begin
        $display("To find the cause: leohybrid compare %s --case %s --signal %s %s/%s.dump", set, case_name, name, dumps, name);
        fail($sformatf("case %s, %s: %0d wrong words, in %0d samples of the %0d expected", case_name, name, wrong[stage], received[stage], samples));
      end
      if (checked[stage]) close_file(case_file(name), expected_file[stage]);
    end
  endtask

  initial begin : run
    integer list;
    int cases, cases_run;
    longint samples_run;
    logic [8*200-1:0] name;
    if (!$value$plusargs("set=%s", set)) set = ".";
    if (!$value$plusargs("signal=%s", signal)) signal = "output";
    if (!$value$plusargs("case=%s", only_case)) only_case = "";
    if (!$value$plusargs("dumps=%s", dumps)) dumps = ".";
    if (!$value$plusargs("timeout=%d", timeout)) timeout = 100000;
    for (int stage = 0; stage < STAGES; stage++) checked[stage] = signal == "all" || signal == stage_name(stage);
    if (checked == 0) fail($sformatf("+signal=%s is not chain, antenna, power, gain, output or all", signal));

    open_file("bench/cases.txt", list);
    if ($fscanf(list, "%d", cases) != 1) fail("bench/cases.txt is damaged");
    load_bus(ROTOR_HIGH, "rotor_high.mem", HIGH_CODES, ROTOR_BITS);
    load_bus(ROTOR_LOW, "rotor_low.mem", LOW_CODES, ROTOR_BITS);
    repeat (RESET_CLOCKS) #5 tick;
    rst = 0;
    cases_run = 0;
    samples_run = 0;
    repeat (cases) begin
      if ($fscanf(list, "%d %s", samples, name) != 2 || samples < 1) fail("bench/cases.txt is damaged");
      case_name = $sformatf("%0s", name);
      if (only_case == "" || only_case == case_name) begin
        run_case;
        cases_run++;
        samples_run += longint'(samples);
      end
    end
    if ($fscanf(list, "%s", name) == 1) fail("bench/cases.txt is damaged");
    close_file("bench/cases.txt", list);
    if (samples_run == 0) fail($sformatf("no sample was checked: the set has no case '%s'", only_case));
    if (!ended) $display("PASS  %s: bit-exact on %0d samples in %0d of %0d cases", signal, samples_run, cases_run, cases);
    ended = 1;
    $finish;
  end

  final if (!ended) $fatal(1, "FAIL  the simulation was ended before the bench had checked everything");
endmodule
