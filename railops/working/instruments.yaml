# What the station master does at each kind of block instrument, under the action that it goes with.
# The desk offers each step as a tick, and the register records those that are ticked.
token_ball: &token
  rule: BWM A 3.2
  steps:
    give_line_clear:
      handle_tcf: Handle turned to Train Coming From
    issue_token:
      handle_tgt: Handle turned to Train Going To, and the token drawn
      token_told: Its number and class told to the far end, and repeated
    train_entered:
      last_stop_on: Last Stop signal, if any, back ON
    train_out:
      token_inserted: The same token put into the instrument
      line_closed: Handles turned to Line Closed
token_tablet: *token

tokenless_handle:
  rule: BWM B 3.15-3.16
  steps:
    train_entered:
      train_on_line: Train On Line shown, and the buzzer sounded
    acknowledge_entry:
      train_on_line_acknowledged: Train On Line acknowledged with PB1
    train_arrived:
      arrival_buzzer: Arrival buzzer sounded as the tail cleared the last vehicle track circuit
    train_out:
      home_restored: Home restored, and the buzzer stopped
      line_closed: Long beats exchanged on PB1 and PB2, and handles turned to Line Closed

tokenless_push_button:
  rule: BWM B 3.15-3.16
  steps:
    train_entered:
      train_on_line: Train On Line shown
    acknowledge_entry:
      train_on_line_acknowledged: Train On Line acknowledged with the bell button
    train_arrived:
      arrival_buzzer: Arrival buzzer sounded as the tail cleared the last vehicle track circuit
    train_out:
      home_restored: Home restored, and the buzzer stopped
      line_closed: Line Closed and bell buttons pressed together

double_line:
  rule: BWM C 1.5-1.6, BWM C 3.10-3.11
  steps:
    train_entered:
      last_stop_on: Last Stop signal went back to ON behind the train
    acknowledge_entry:
      train_on_line_acknowledged: Handle turned to Train On Line
    train_arrived:
      last_vehicle_circuit: The tail cleared the last vehicle track circuit
    train_out:
      home_restored: Home restored after that
      failed_home_restored: Failed Home, its lever still pulled and restored
      line_closed: Handle turned to Line Closed
