-- Runs the cases of a vector set through leohybrid_dut, and checks every word. It needs no editing.
-- It ends with a PASS line, or with a failure after the first case that fails.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.leohybrid_params.all;

entity leohybrid_tb is
  generic (
    set_folder  : string := ".";
    signal_name : string := "output";  -- chain, antenna, power, gain, output or all
    only_case   : string := "";        -- one case alone
    dump_folder : string := ".";       -- where the design's words go, as <signal>.dump
    timeout     : positive := 100000   -- clocks to wait for the design
  );
end entity;

architecture bench of leohybrid_tb is
  constant RESET_CLOCKS : positive := 8;
  constant QUIET_CLOCKS : positive := 16;  -- after a case's last result, to catch one too many
  constant MISMATCHES_SHOWN : positive := 5;

  signal clk, load, symbol_valid : std_logic := '0';
  signal rst : std_logic := '1';
  signal rotor_high : word_array(0 to 2**HIGH_BITS - 1)(2 * ROTOR_WIDTH - 1 downto 0);
  signal rotor_low : word_array(0 to 2**LOW_BITS - 1)(2 * ROTOR_WIDTH - 1 downto 0);
  signal phase_codes : word_array(0 to RF_CHAINS * REACH - 1)(HIGH_BITS - 1 downto 0);
  signal switch_selects : word_array(0 to RF_CHAINS * REACH - 1)(SELECT_BITS - 1 downto 0);
  signal weights : word_array(0 to RF_CHAINS * TERMINALS - 1)(2 * WEIGHT_WIDTH - 1 downto 0);
  signal beta1 : word_array(0 to 0)(2 * BETA1_WIDTH - 1 downto 0);
  signal beta3 : word_array(0 to 0)(2 * BETA3_WIDTH - 1 downto 0);
  signal symbol_words : word_array(0 to TERMINALS - 1)(2 * SYMBOL_WIDTH - 1 downto 0);
  signal symbol_ready, chain_valid, antenna_valid, power_valid, gain_valid, output_valid : std_logic;
  signal chain_words : word_array(0 to RF_CHAINS - 1)(2 * CHAIN_WIDTH - 1 downto 0);
  signal antenna_words : word_array(0 to ANTENNAS - 1)(2 * ANTENNA_WIDTH - 1 downto 0);
  signal power_words : word_array(0 to ANTENNAS - 1)(POWER_WIDTH - 1 downto 0);
  signal gain_words : word_array(0 to ANTENNAS - 1)(2 * GAIN_WIDTH - 1 downto 0);
  signal output_words : word_array(0 to ANTENNAS - 1)(2 * OUTPUT_WIDTH - 1 downto 0);
begin
  dut : entity work.leohybrid_dut port map (
    clk => clk, rst => rst, rotor_high => rotor_high, rotor_low => rotor_low,
    load => load, phase_codes => phase_codes, switch_selects => switch_selects, weights => weights, beta1 => beta1(0), beta3 => beta3(0),
    symbol_valid => symbol_valid, symbol_ready => symbol_ready, symbol_words => symbol_words,
    chain_valid => chain_valid, antenna_valid => antenna_valid, power_valid => power_valid, gain_valid => gain_valid, output_valid => output_valid,
    chain_words => chain_words, antenna_words => antenna_words, power_words => power_words, gain_words => gain_words, output_words => output_words);

  run : process
    type stage is (chain, antenna, power, gain, output);
    type counts is array (stage) of natural;
    file list, symbol_file : text;
    file chain_file, antenna_file, power_file, gain_file, output_file : text;
    file chain_dump, antenna_dump, power_dump, gain_dump, output_dump : text;
    variable case_name : line;
    variable cases, cases_run, samples, samples_run : integer := 0;
    variable received, wrong : counts;
    variable good : boolean;

    procedure put(file f : text; message : string) is
      variable l : line;
    begin
      write(l, message);
      writeline(f, l);
      deallocate(l);
    end procedure;

    procedure say(message : string) is
    begin
      put(std.textio.output, message);
    end procedure;

    -- Some simulators run on after a failure, so the wait keeps them from reaching PASS.
    procedure fail(reason : string) is
    begin
      report "FAIL  " & reason severity failure;
      std.env.finish(1);
      wait;
    end procedure;

    function checked(s : stage) return boolean is
    begin
      return signal_name = "all" or signal_name = stage'image(s);
    end function;

    impure function case_file(name : string) return string is
    begin
      return case_name.all & "/" & name & ".mem";
    end function;

    procedure open_file(file f : text; path : string) is
      variable status : file_open_status;
    begin
      file_open(status, f, set_folder & "/" & path, read_mode);
      if status /= open_ok then
        fail("cannot open " & set_folder & "/" & path & "; name the set's folder in the generic set_folder");
      end if;
    end procedure;

    procedure close_file(file f : text; path : string) is
    begin
      if not endfile(f) then
        fail(set_folder & "/" & path & " is longer than the set says");
      end if;
      file_close(f);
    end procedure;

    procedure read_word(file f : text; path : string; word : out std_logic_vector) is
      variable l : line;
      variable ok : boolean;
    begin
      if endfile(f) then
        fail(set_folder & "/" & path & " is shorter than the set says");
      end if;
      readline(f, l);
      ok := l'length = (word'length + 3) / 4;
      if ok then
        hread(l, word, ok);
      end if;
      if not ok or is_x(word) then
        fail(set_folder & "/" & path & " has a line that is not a " & to_string(word'length) & "-bit word in hex");
      end if;
      deallocate(l);
    end procedure;

    procedure read_words(file f : text; path : string; signal words : out word_array) is
      variable word : std_logic_vector(words(0)'range);
    begin
      for i in words'range loop
        read_word(f, path, word);
        words(i) <= word;
      end loop;
    end procedure;

    procedure load_file(path : string; signal words : out word_array) is
      file f : text;
    begin
      open_file(f, path);
      read_words(f, path, words);
      close_file(f, path);
    end procedure;

    procedure open_stage(s : stage; file expected, dump : text) is
      variable status : file_open_status;
    begin
      received(s) := 0;
      wrong(s) := 0;
      if checked(s) then
        open_file(expected, case_file(stage'image(s)));
        file_open(status, dump, dump_folder & "/" & stage'image(s) & ".dump", write_mode);
        if status /= open_ok then
          fail("cannot write in " & dump_folder & "; name another folder in the generic dump_folder");
        end if;
      end if;
    end procedure;

    procedure check_stage(s : stage; file expected, dump : text; valid : std_logic; words : word_array; index_name : string; active : inout boolean) is
      constant path : string := case_file(stage'image(s));
      variable word : std_logic_vector(words(0)'range);
    begin
      if checked(s) and (is_x(valid) or is_x(symbol_ready)) then
        fail("case " & case_name.all & ": symbol_ready or a checked valid is not 0 or 1");
      end if;
      if checked(s) and to_x01(valid) = '1' then
        for i in words'range loop
          put(dump, to_hstring(words(i)));
          if received(s) < samples then
            read_word(expected, path, word);
            if to_x01(words(i)) /= word then
              if wrong(s) < MISMATCHES_SHOWN then
                say(path & ": sample " & to_string(received(s)) & ", " & index_name & " " & to_string(i)
                    & " should be " & to_hstring(word) & " and is " & to_hstring(words(i)));
              end if;
              wrong(s) := wrong(s) + 1;
            end if;
          end if;
        end loop;
        received(s) := received(s) + 1;
        active := true;
      end if;
    end procedure;

    procedure close_stage(s : stage; file expected, dump : text) is
      constant name : string := stage'image(s);
    begin
      if checked(s) then
        file_close(dump);
        if wrong(s) /= 0 or received(s) /= samples then
          say("To find the cause: leohybrid compare " & set_folder & " --case " & case_name.all & " --signal " & name
              & " " & dump_folder & "/" & name & ".dump");
          fail("case " & case_name.all & ", " & name & ": " & to_string(wrong(s)) & " wrong words, in "
               & to_string(received(s)) & " samples of the " & to_string(samples) & " expected");
        end if;
        close_file(expected, case_file(name));
      end if;
    end procedure;

    -- Inputs change as the clock falls and outputs are read just before it rises, so nothing races with the design.
    procedure tick is
    begin
      clk <= '1';
      wait for 5 ns;
      clk <= '0';
    end procedure;

    procedure stream_samples is
      variable sent, idle, quiet : natural := 0;
      variable taken, active, owed, surplus : boolean := false;
    begin
      open_file(symbol_file, case_file("symbol"));
      load <= '1';
      while quiet < QUIET_CLOCKS and idle < timeout loop
        wait for 5 ns;
        taken := symbol_valid = '1' and to_x01(symbol_ready) = '1';
        active := taken;
        check_stage(chain, chain_file, chain_dump, chain_valid, chain_words, "chain", active);
        check_stage(antenna, antenna_file, antenna_dump, antenna_valid, antenna_words, "antenna", active);
        check_stage(power, power_file, power_dump, power_valid, power_words, "antenna", active);
        check_stage(gain, gain_file, gain_dump, gain_valid, gain_words, "antenna", active);
        check_stage(output, output_file, output_dump, output_valid, output_words, "antenna", active);
        idle := 0 when active else idle + 1;
        tick;
        sent := sent + 1 when taken else sent;
        symbol_valid <= '1' when sent < samples else '0';
        if (taken or load = '1') and sent < samples then
          read_words(symbol_file, case_file("symbol"), symbol_words);
        end if;
        load <= '0';
        owed := sent < samples;
        for s in stage loop
          owed := owed or (checked(s) and received(s) < samples);
          surplus := surplus or received(s) > samples;
        end loop;
        if surplus or not owed then
          quiet := quiet + 1;
          idle := 0;
        end if;
      end loop;
      if sent < samples then
        fail("case " & case_name.all & ": the design took " & to_string(sent) & " of " & to_string(samples) & " samples, then stalled or gave too many");
      end if;
      close_file(symbol_file, case_file("symbol"));
    end procedure;

    procedure run_case is
    begin
      load_file(case_file("phase_codes"), phase_codes);
      load_file(case_file("switch_selects"), switch_selects);
      load_file(case_file("weight"), weights);
      load_file(case_file("beta1"), beta1);
      load_file(case_file("beta3"), beta3);
      open_stage(chain, chain_file, chain_dump);
      open_stage(antenna, antenna_file, antenna_dump);
      open_stage(power, power_file, power_dump);
      open_stage(gain, gain_file, gain_dump);
      open_stage(output, output_file, output_dump);
      stream_samples;
      close_stage(chain, chain_file, chain_dump);
      close_stage(antenna, antenna_file, antenna_dump);
      close_stage(power, power_file, power_dump);
      close_stage(gain, gain_file, gain_dump);
      close_stage(output, output_file, output_dump);
    end procedure;

    -- Leaves the rest of the line, after the number and a space, in case_name.
    procedure read_list(number : out integer) is
      variable space : character;
    begin
      good := not endfile(list);
      if good then
        readline(list, case_name);
        read(case_name, number, good);
      end if;
      if not good then
        fail("bench/cases.txt is damaged");
      end if;
      read(case_name, space, good);
    end procedure;
  begin
    if not (checked(chain) or checked(antenna) or checked(power) or checked(gain) or checked(output)) then
      fail("signal_name " & signal_name & " is not chain, antenna, power, gain, output or all");
    end if;

    open_file(list, "bench/cases.txt");
    read_list(cases);
    load_file("rotor_high.mem", rotor_high);
    load_file("rotor_low.mem", rotor_low);
    for i in 1 to RESET_CLOCKS loop
      wait for 5 ns;
      tick;
    end loop;
    rst <= '0';
    for i in 1 to cases loop
      read_list(samples);
      if samples < 1 then
        fail("bench/cases.txt is damaged");
      end if;
      if only_case = "" or only_case = case_name.all then
        run_case;
        cases_run := cases_run + 1;
        samples_run := samples_run + samples;
      end if;
    end loop;
    close_file(list, "bench/cases.txt");
    if samples_run = 0 then
      fail("no sample was checked: the set has no case '" & only_case & "'");
    end if;
    say("PASS  " & signal_name & ": bit-exact on " & to_string(samples_run) & " samples in "
        & to_string(cases_run) & " of " & to_string(cases) & " cases");
    std.env.finish;
    wait;
  end process;
end architecture;
