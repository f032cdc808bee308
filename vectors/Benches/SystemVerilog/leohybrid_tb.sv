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

  `include "tb_ports.svh"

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

  `include "tb_settings.svh"
  `include "tb_files.svh"
  `include "tb_scoreboard.svh"
  `include "tb_driver.svh"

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
