title: 'The Home ahead sticks at OFF after line clear: no token for an unwarned train'
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: ask_line_clear, train: '57651', with: VLG}
  - {station: VLG, action: give_line_clear, train: '57651', with: NRDP, approach_clear: true, id: clear114}
  - {station: NRDP, action: receive_line_clear, train: '57651', with: VLG, pn: $clear114.pn}
  - {station: VLG, action: record_failure, gear: signal Home NRDP, cause: Failed, reported_to: Signal Maintainer, stuck_off: true, flagged: true}
  - {station: NRDP, action: issue_token, train: '57651', with: VLG, token: A-7, refused: true}
