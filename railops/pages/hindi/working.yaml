# Entries, reasons and checklists. Model-written: a railway must review it.
The train is at a stand at the Stop signal: गाड़ी रोक सिगनल पर खड़ी है
A pilot is named: पायलट करने वाले का नाम दर्ज है
Nobody is named to pilot the train: गाड़ी को पायलट करने वाले का नाम नहीं है
The train is at a stand at the First Stop signal: गाड़ी प्रथम रोक सिगनल पर खड़ी है
The train is at a stand opposite the Last Stop signal: गाड़ी अंतिम रोक सिगनल के सामने खड़ी है
Someone is in charge: प्रभारी का नाम दर्ज है
Nobody is named as in charge of the shunting: शंटिंग के प्रभारी का नाम नहीं है
The work is written down: काम लिखा गया है
The order does not say what is to be done: आदेश में काम नहीं लिखा है
The catalogue has no form for this shunting: इस शंटिंग का कोई फ़ॉर्म नहीं है
'Line {line} is signalled and nothing is recorded on it: receive the train on signals': 'लाइन {line} सिगनल वाली है और उस पर कुछ दर्ज नहीं है: गाड़ी सिगनल पर लें'
'Line {line} has its own Starter: start the train on signals': 'लाइन {line} का अपना स्टार्टर है: गाड़ी सिगनल पर चलाएँ'
This movement needs {needed} ({purpose}): इस संचलन के लिए {needed} चाहिए ({*purpose})
The train is in the section from {side}: गाड़ी {side} से सेक्शन में है
Line clear is in hand from {side}: '{side} से लाइन क्लियर मिल चुका है'
Train {train} is not in the section from {side}: गाड़ी {train} {side} से सेक्शन में नहीं है
'Train {train} is not in the section from {side}: it {state}': 'गाड़ी {train} {side} से सेक्शन में नहीं है: वह {~state}'
From {name}, PN {pn}: '{name} से, PN {pn}'
Section {section}: सेक्शन {section}
Train {train} is in it: गाड़ी {train} उसमें है
Line clear no longer holds: लाइन क्लियर अब मान्य नहीं है
Line clear for shunting, with its reason, is in hand from {side}: '{side} से शंटिंग का लाइन क्लियर, कारण सहित, मिल चुका है'
No train is approaching from {side}: '{side} से कोई गाड़ी नहीं आ रही है'
The section to {side} is blocked {kind}, under PN: '{side} की ओर का सेक्शन PN के साथ ब्लॉक {~kind} है'
forward: फॉरवर्ड
back: बैक
The train has the shunt key: शंट चाबी गाड़ी के पास है
Train {train} is ahead, travelling away: गाड़ी {train} आगे है और दूर जा रही है
Nothing else holds {track}: '{~track} पर और कुछ नहीं है'
The section to {side} is not blocked {kind}: '{side} की ओर का सेक्शन ब्लॉक {~kind} नहीं है'
Line clear for train {train} was not asked for shunting: गाड़ी {train} का लाइन क्लियर शंटिंग के लिए नहीं माँगा गया
Train {train} has not been given the token: गाड़ी {train} को टोकन नहीं दिया गया
Shunt key: शंट चाबी
With train {train}: गाड़ी {train} के पास
Train {train} has not been given the shunt key: गाड़ी {train} को शंट चाबी नहीं दी गई
The train has the token: टोकन गाड़ी के पास है
Our shunt key is stuck, and {side} has taken out theirs: हमारी शंट चाबी अटकी है और {side} ने अपनी निकाल ली है
If the key is stuck, {side} takes out theirs: चाबी अटकी हो तो {side} अपनी निकालता है
Token {token}: टोकन {token}
The train stands on line {line}: गाड़ी लाइन {line} पर खड़ी है
Line {line} is clear, or the paper warns that it is obstructed: लाइन {line} साफ़ है, या पत्र में अवरोध की चेतावनी है
Point {point} ({way}) is {position}: कांटा {point} ({~way}) {~position} है
facing: सम्मुख
trailing: अनुमुख
normal, {secured}: नॉर्मल, {~secured}
reverse, {secured}: रिवर्स, {~secured}
Point {point} is recorded {position}, and must be {position2}: कांटा {point} {~position} दर्ज है, जबकि {~position2} होना चाहिए
Shunt signal {signal} is OFF: शंट सिगनल {signal} ऑफ है
Train {train} is recorded on line {line}, not line {wanted}: गाड़ी {train} लाइन {line} पर दर्ज है, लाइन {wanted} पर नहीं
Train {train} is recorded on no line here: गाड़ी {train} यहाँ किसी लाइन पर दर्ज नहीं है
Line {line} is obstructed by {surprises}: 'लाइन {line} अवरुद्ध है: {~surprises}'
Obstructed by {found}: 'अवरोध: {~found}'
No train or block on record: कोई गाड़ी या ब्लॉक दर्ज नहीं
'Point {point} is not on record as set {position}: {why}': 'कांटा {point} {~position} सेट दर्ज नहीं है: {~why}'
Point {point} was worked for train {train} at {at}: कांटा {point} {at} बजे गाड़ी {train} के लिए चलाया गया
Point {point} is worked for this train alone: कांटा {point} केवल इसी गाड़ी के लिए चलाया जा रहा है
Point {point} is set but not {need}: कांटा {point} सेट है पर {~need} नहीं
clamped: क्लैंप
Gate {gate} is shut, under an exchange of PNs: फाटक {gate} PN के आदान-प्रदान के साथ बंद है
Line {line}: लाइन {line}
'{other} for train {train} holds {held}': 'गाड़ी {train} का {other} इन्हें रोके हुए है: {~held}'
Signals are OFF for train {train} over route {route}: मार्ग {*route} पर गाड़ी {train} के लिए सिगनल ऑफ हैं
No other movement holds these points or this line: ये कांटे या यह लाइन किसी और संचलन में नहीं हैं
The record of point {point} was voided by a weaker one at {when}: कांटा {point} का अभिलेख {when} बजे कम सुरक्षा वाले अभिलेख से निरस्त हुआ
'Not confirmed that {item}: {why}': 'पुष्टि नहीं हुई कि {~item}: {~why}'
Train {train} stands on it: गाड़ी {train} उस पर खड़ी है
point {point}: कांटा {point}
Gate {gate}: फाटक {gate}
Shut: बंद
NOT SHUT: बंद नहीं
PN given {given} at {at}; PN received {received}: '{at} बजे PN {given} दिया; PN {received} मिला'
'{x}, so that the points need no clamps': '{~x}, इसलिए कांटों पर क्लैंप ज़रूरी नहीं'
Issue {form}: '{form} जारी करें'
With a written authority: लिखित प्राधिकार के साथ
Print both copies: दोनों प्रतियाँ छापें
stands on line {line}: लाइन {line} पर खड़ी है
Train {train} stands on line {line}: गाड़ी {train} लाइन {line} पर खड़ी है
is in the section: सेक्शन में है
has line clear: लाइन क्लियर मिला है
is offered: लाइन क्लियर माँगा गया
is nearing {side}: '{side} पहुँचने वाली है'
is at {side}: '{side} पर है'
Allow to open: खोलने दें
Line closed: लाइन बंद
Down to {side}: डाउन, {side} को
Up to {side}: अप, {side} को
Down from {side}: डाउन, {side} से
Up from {side}: अप, {side} से
Up: अप
Down: डाउन
Single line: इकहरी लाइन
'Stop and examine: {examine}': 'रोकें और जाँचें: {*examine}'
'To shunt and return: {shunting}': 'शंटिंग करके लौटना है: {*shunting}'
It has token {token}: उसके पास टोकन {token} है
'is asked for: {reason}': 'माँगा गया है: {*reason}'
'is allowed, and its PN is not yet read back: {reason}': 'स्वीकृत है, PN अभी दोहराया नहीं गया: {*reason}'
'is being lifted: {reason}': 'हटाया जा रहा है: {*reason}'
Train on line: लाइन पर गाड़ी
'No train may enter:': 'कोई गाड़ी प्रवेश न करे:'
is lost, and token working is suspended: खो गया है और टोकन संचालन निलंबित है
'is in force: {reason}': 'लागू है: {*reason}'
The shunt key of {station}: '{station} की शंट चाबी'
is with train {train}: गाड़ी {train} के पास है
is locked in siding {siding}: साइडिंग {siding} में बंद है
Train {train} is locked in siding {siding}: गाड़ी {train} साइडिंग {siding} में बंद है
'{form}, line {line}': '{form}, लाइन {line}'
Line clear withdrawn: लाइन क्लियर वापस लिया गया
'Approach is clear: give line clear': 'पहुँच मार्ग साफ़: लाइन क्लियर दें'
'Signals ON, approach clear: train out': 'सिगनल ऑन, मार्ग साफ़: गाड़ी बाहर'
Advise gate {gate}: फाटक {gate} को सूचना दें
Gate {gate} is shut: फाटक {gate} बंद है
Arrived complete on: इस लाइन पर पूरी पहुँची
'{side} asks line clear for train {train}': '{side} गाड़ी {train} के लिए लाइन क्लियर माँग रहा है'
'{side} gives line clear for train {train}': '{side} गाड़ी {train} के लिए लाइन क्लियर दे रहा है'
'{side} signals train {train} entering the section': '{side} का संकेत: गाड़ी {train} सेक्शन में जा रही है'
'{side} cancels line clear for train {train}': '{side} गाड़ी {train} का लाइन क्लियर रद्द कर रहा है'
'{side} asks for a block': '{side} ब्लॉक माँग रहा है'
'{side} allows the block': '{side} ब्लॉक की अनुमति दे रहा है'
'{side} lifts its block': '{side} अपना ब्लॉक हटा रहा है'
You have not confirmed that {what}: आपने पुष्टि नहीं की कि {~what}
Train {train} arrived from {side} on line {line}, {whole}: गाड़ी {train} {side} से लाइन {line} पर पहुँची, {~whole}
INCOMPLETE: अधूरी
incomplete: अधूरी
complete, says {guard} with PN {pn}: पूरी, {*guard} के अनुसार, PN {pn}
complete by {by}: 'पूरी, आधार: {~by}'
Train {train} was not on record in {section}: गाड़ी {train} {section} में दर्ज नहीं थी
Train {train} came in on line {line}, but {authority} is for line {line2}: गाड़ी {train} लाइन {line} पर आई, जबकि {authority} लाइन {line2} के लिए है
Line {line} is not signalled for reception, and no T/510 is live for the train: लाइन {line} पर आगमन सिगनल नहीं है और गाड़ी का कोई T/510 प्रभावी नहीं है
Train {train} is at {station}, {whole}: गाड़ी {train} {station} पर है, {~whole}
The section was cleared on this arrival: इसी आगमन पर सेक्शन खाली किया गया था
Token {token} handed in: टोकन {token} जमा हुआ
Train {train} had line clear only to shunt and go back to {side}: गाड़ी {train} को केवल शंटिंग करके {side} लौटने का लाइन क्लियर था
Token {strip} was handed in, but token {strip2} was issued: टोकन {strip} जमा हुआ, जबकि टोकन {strip2} दिया गया था
Train {train} came back from {side} on line {line}, {whole}: गाड़ी {train} {side} की ओर से लाइन {line} पर लौटी, {~whole}
Train {train} went back to {side}, {whole}: गाड़ी {train} {side} लौट गई, {~whole}
'No complete arrival is on record: {state}': 'पूरा आगमन दर्ज नहीं है: {~state}'
Train {train} out of section at {receiver}: गाड़ी {train} {receiver} पर सेक्शन से बाहर
'Shunting goes on behind it under {authority}: block forward now (GR 8.06(3))': 'उसके पीछे {authority} पर शंटिंग जारी है: अभी ब्लॉक फॉरवर्ड करें (GR 8.06(3))'
Line {line} is obstructed by {found}, and no T/509 is live for the train: लाइन {line} अवरुद्ध है ({~found}) और गाड़ी का कोई T/509 प्रभावी नहीं है
'{authority} is completed': '{authority} पूरा हुआ'
Train {train} went on with no tail lamp, and {receiver} has yet to find it whole: गाड़ी {train} बिना टेल लैंप आगे गई और {receiver} ने अभी उसे पूरी नहीं पाया
is not in {section}: '{section} में नहीं है'
Train {train} is not in {section}: गाड़ी {train} {section} में नहीं है
the signals are back ON: सिगनल वापस ऑन हैं
'{authority} is live, to bring train {train} back here': गाड़ी {train} को वापस लाने के लिए {authority} प्रभावी है
The train's entry was never acknowledged: गाड़ी के प्रवेश की पावती नहीं दी गई
Token {token} has not been handed in: टोकन {token} जमा नहीं हुआ
'{authority} issued for train {train}': गाड़ी {train} के लिए {authority} जारी हुआ
Line {line}, {side} side, over the points of {route}: लाइन {line}, {side} की ओर, {*route} के कांटों से
'{authority} was {status} at {at}': '{authority} {at} को {~status}'
'{paper} of {station} no longer holds {track} for train {train}': '{station} का {paper} अब गाड़ी {train} के लिए {~track} को नहीं रोके है'
'{paper} of {station} holds {track} for train {train}': '{station} का {paper} गाड़ी {train} के लिए {~track} को रोके है'
every vehicle is back: सभी वाहन लौट आए हैं
'{authority} delivered to {to}': '{authority} {*to} को सौंपा गया'
'{authority} is completed: every vehicle is back': '{authority} पूरा हुआ: सभी वाहन लौट आए'
'{authority} is cancelled: {reason}': '{authority} रद्द: {*reason}'
Train {train} has come in, and is not reported complete: गाड़ी {train} आ गई है, पर पूरी होने की सूचना नहीं है
'{authority} reprinted (reprint {reprint})': '{authority} फिर छपा (पुनर्मुद्रण {reprint})'
'{authority} printed': '{authority} छपा'
arrives complete: पूरी पहुँचती है
enters the section: सेक्शन में जाती है
'{authority} ends by itself when the train {ends}': जब गाड़ी {~ends} तब {authority} अपने आप समाप्त होता है
'{authority} is still with {to}': '{authority} अभी {*to} के पास है'
'{station} signals attention': '{station} ध्यान आकर्षित कर रहा है'
'{station} signals that the last signal was given in error: {reason}': '{station} का संकेत: पिछला संकेत गलती से दिया गया: {*reason}'
obstruction danger ({reason}): अवरोध खतरा ({*reason})
'{station} signals obstruction danger ({reason})': '{station} का संकेत: अवरोध खतरा ({*reason})'
'{station} signals that train {train} has divided': '{station} का संकेत: गाड़ी {train} विभाजित हो गई'
'{station} signals vehicles running away into the section ({reason})': '{station} का संकेत: वाहन सेक्शन में लुढ़क रहे हैं ({*reason})'
'{station} signals obstruction removed': '{station} का संकेत: अवरोध हटा'
'{station} signals that train {train} must be stopped and examined: {why}': '{station} का संकेत: गाड़ी {train} को रोककर जाँचें: {*why}'
Let no train into the section: सेक्शन में कोई गाड़ी न जाने दें
The danger signal of {side} still stands: '{side} का खतरा संकेत अभी लागू है'
'Train {train} examined: {finding}': 'गाड़ी {train} की जाँच हुई: {*finding}'
Only {side}, which signalled it, can remove it: संकेत देने वाला {side} ही इसे हटा सकता है
No obstruction is signalled: किसी अवरोध का संकेत नहीं है
the obstruction is gone: अवरोध हट गया है
The enquiry for train {train} is withdrawn: गाड़ी {train} की पूछताछ वापस ली गई
Train {train} is not on record in {section}: गाड़ी {train} {section} में दर्ज नहीं है
Nobody has asked for train {train} to be examined: गाड़ी {train} की जाँच किसी ने नहीं माँगी
The shunt key of {station} is back in its instrument: '{station} की शंट चाबी उपकरण में वापस है'
'{station} asks for a {display}: {reason}': '{station} {~display} माँग रहा है: {*reason}'
'The {f} is refused: {reason}': '{~f} अस्वीकार: {*reason}'
The {block} is in force: '{~block} लागू है'
block forward by {station}: '{station} का ब्लॉक फॉरवर्ड'
block back by {station}: '{station} का ब्लॉक बैक'
'{authority} is live: take it back, and close it first': '{authority} प्रभावी है: पहले उसे वापस लेकर बंद करें'
'{station} lifts its {kind}': '{station} अपना {~kind} हटा रहा है'
The shunt key of {station} is given to train {train}: '{station} की शंट चाबी गाड़ी {train} को दी गई'
Its own shunt key is taken out and kept: उसकी अपनी शंट चाबी निकालकर रखी गई
'{station} allows the {block}': '{station} ने अनुमति दी: {~block}'
'{station} puts back its shunt key': '{station} अपनी शंट चाबी वापस लगाता है'
The {block} is lifted: '{~block} हटा'
'The shunt key comes out only at Train On Line: block the section forward first': 'शंट चाबी केवल ट्रेन ऑन लाइन पर निकलती है: पहले सेक्शन ब्लॉक फॉरवर्ड करें'
'{side} is not asking for a block': '{side} ब्लॉक नहीं माँग रहा है'
No block that you asked of {side} is waiting for its PN: '{side} से माँगा कोई ब्लॉक PN की प्रतीक्षा में नहीं है'
You have no block towards {side}: '{side} की ओर आपका कोई ब्लॉक नहीं है'
'{side} is not lifting a block': '{side} ब्लॉक नहीं हटा रहा'
Ask them to do that first: पहले उनसे यह करने को कहें
The instruments of {section} have no shunt key: '{section} के उपकरणों में शंट चाबी नहीं है'
'Corrects entry {seq}: {reason}': 'प्रविष्टि {seq} का सुधार: {*reason}'
Entry {seq} is already corrected, by entry {seq2}: प्रविष्टि {seq} पहले ही प्रविष्टि {seq2} से सुधारी जा चुकी है
Only the wording of entry {seq} can be corrected: प्रविष्टि {seq} के केवल शब्द सुधारे जा सकते हैं
If it gave a permission, cancel that at the desk: इससे कोई अनुमति दी गई हो तो उसे डेस्क पर रद्द करें
That is what entry {seq} already says: प्रविष्टि {seq} में यही लिखा है
Struck out: काटा गया
The authority that the struck entry ended stays ended: कटी प्रविष्टि से समाप्त हुआ प्राधिकार समाप्त ही रहेगा
'{station} corrects entry {seq}: {reason}': '{station} ने प्रविष्टि {seq} सुधारी: {*reason}'
Change either the wording, or the train, line or point, not both: या शब्द बदलें, या गाड़ी, लाइन या कांटा; दोनों नहीं
The block competency certificate of {staff} ran out on {until}: '{*staff} का ब्लॉक सक्षमता प्रमाणपत्र {until} को समाप्त हो गया'
'Last PN given: sheet {serial}, place {position}': 'अंतिम PN: शीट {serial}, स्थान {position}'
'Clock checked: {remark}': 'घड़ी मिलाई: {*remark}'
'Counters: {counters}': 'काउंटर: {*counters}'
'Still open: {matters}': 'अभी बाकी: {~matters}'
Nothing is open: कुछ बाकी नहीं है
'Stay until the section is clear, or both sign for it: {trains}': 'सेक्शन खाली होने तक रुकें, या दोनों हस्ताक्षर करें: {~trains}'
'{staff} takes charge': '{*staff} ने कार्यभार लिया'
'{staff} takes charge from {relieved}': '{*staff} ने {*relieved} से कार्यभार लिया'
Instruments tested: उपकरण जाँचे गए
'Reason: {reason}': 'कारण: {*reason}'
Alarm of entry {entry} acknowledged: प्रविष्टि {entry} के अलार्म की पावती दी
The {certificate} of {staff} is valid until {until}: '{*staff}: {~certificate} {until} तक वैध है'
'{staff} stays on duty': '{*staff} ड्यूटी पर बने हुए हैं'
'{staff} hands over to {to}': '{*staff} ने {*to} को कार्यभार सौंपा'
the instruments are tested: उपकरण जाँच लिए गए हैं
You are on duty already: आप पहले से ड्यूटी पर हैं
'{staff} has not handed over to you': '{*staff} ने आपको कार्यभार नहीं सौंपा है'
Charge was taken without a handover: कार्यभार बिना सौंपे लिया गया
'The counters were handed over as: {handed}': 'सौंपते समय काउंटर थे: {*handed}'
No alarm is waiting for entry {entry}: प्रविष्टि {entry} का कोई अलार्म बाकी नहीं है
Train {train} has passed gate {gate}: गाड़ी {train} फाटक {gate} से निकल गई
Gate {gate} found open: फाटक {gate} खुला मिला
Gate {gate} advised of train {train}: फाटक {gate} को गाड़ी {train} की सूचना दी
'Gate {gate} has not been advised of train {train}: {why}': 'फाटक {gate} को गाड़ी {train} की सूचना नहीं दी गई: {~why}'
Gate {gate} shut for train {train}, says {gateman}: '{*gateman} के अनुसार फाटक {gate} गाड़ी {train} के लिए बंद'
Train {train} is not on record anywhere near gate {gate}, so nothing is released: गाड़ी {train} फाटक {gate} के पास कहीं दर्ज नहीं है, इसलिए कुछ मुक्त नहीं हुआ
Gate {gate} allowed to open: फाटक {gate} खोलने की अनुमति दी
Put them back: उन्हें वापस ऑन करें
'{station} reports gate {gate} open': '{station} की सूचना: फाटक {gate} खुला है'
'{authority} is live for train {train}': गाड़ी {train} के लिए {authority} प्रभावी है
'Gate {gate} must stay shut: {held}': 'फाटक {gate} बंद रहना चाहिए: {~held}'
'Done on paper because: {reason}': 'कागज़ पर करने का कारण: {*reason}'
No line clear with its PN is shown before train {train} entered: गाड़ी {train} के प्रवेश से पहले PN सहित कोई लाइन क्लियर नहीं दिखाया गया
We sent it: हमने भेजी
We received it: हमने ली
Entries of {day} checked and signed: '{day} की प्रविष्टियाँ जाँचीं और हस्ताक्षर किए'
Registers examined by {staff}: '{*staff} ने रजिस्टर जाँचे'
This is for {charge} to sign: इस पर {*charge} को हस्ताक्षर करने हैं
'{day} is not over yet': '{day} अभी पूरा नहीं हुआ'
'{author} has signed that day, in entry {seq}': '{*author} उस दिन पर प्रविष्टि {seq} में हस्ताक्षर कर चुके हैं'
Train {train} entered the section towards {side}: गाड़ी {train} {side} की ओर सेक्शन में गई
'Train {train} entering {section}: acknowledged': 'गाड़ी {train} का {section} में प्रवेश: पावती दी'
The Last Stop signal towards {side} went back to ON for train {train}: '{side} की ओर का अंतिम रोक सिगनल गाड़ी {train} के लिए वापस ऑन हो गया'
the Warner is ON: वार्नर ऑन है
the Home shows Caution: होम सतर्कता दिखा रहा है
Train {train} has later entries: गाड़ी {train} की बाद की प्रविष्टियाँ भी हैं
Correct the latest one first: पहले सबसे नई को सुधारें
Line {line} has a common Starter, and no T/512 is live for the train: लाइन {line} का स्टार्टर साझा है और गाड़ी का कोई T/512 प्रभावी नहीं है
Train {train} entered from {side} without line clear: गाड़ी {train} {side} से बिना लाइन क्लियर आई
'{station} acknowledges train {train} entering the section': '{station} ने गाड़ी {train} के प्रवेश की पावती दी'
Make sure that {signalling}: सुनिश्चित करें कि {~signalling}
'Checked: {signalling}': 'जाँचा: {~signalling}'
'A correction cannot free a section: record that the train came back, and cancel under PN': 'सुधार से सेक्शन खाली नहीं होता: गाड़ी का लौटना दर्ज करें और PN के साथ रद्द करें'
Train {train} stays in the section until {side} corrects its entry too: जब तक {side} भी अपनी प्रविष्टि नहीं सुधारता, गाड़ी {train} सेक्शन में मानी जाएगी
Train {train} left on a line clear that no longer held: गाड़ी {train} ऐसे लाइन क्लियर पर गई जो मान्य नहीं रहा था
Line {line} has no Starter, and no T/511 is live for the train: लाइन {line} पर स्टार्टर नहीं है और गाड़ी का कोई T/511 प्रभावी नहीं है
Train {train} left without line clear from {side}: गाड़ी {train} {side} से लाइन क्लियर लिए बिना गई
Train {train} left without a token on record: गाड़ी {train} बिना दर्ज टोकन के गई
Train {train} left to shunt with no memo to return: गाड़ी {train} लौटने के मेमो के बिना शंटिंग को गई
'{authority} no longer held': '{authority} मान्य नहीं रहा था'
'{side} is not asking line clear for train {train}': '{side} गाड़ी {train} के लिए लाइन क्लियर नहीं माँग रहा है'
'That is not the PN that {side} gave: ask for it again': '{side} ने यह PN नहीं दिया था: फिर पूछें'
'{receiver} refuses line clear to {sender} for train {train}: {reason}': '{receiver} ने {sender} को गाड़ी {train} के लाइन क्लियर से इनकार किया: {*reason}'
'{station} cancels line clear for train {train}: {reason}': '{station} ने गाड़ी {train} का लाइन क्लियर रद्द किया: {*reason}'
'{station} agrees with {side} that line clear for train {train} is cancelled': '{station} {side} से सहमत है कि गाड़ी {train} का लाइन क्लियर रद्द है'
Line clear asked of {side} for train {train}: '{side} से गाड़ी {train} के लिए लाइन क्लियर माँगा'
Line clear given to {side} for train {train}: '{side} को गाड़ी {train} के लिए लाइन क्लियर दिया'
'The last line clear from {side} had this same PN: ask for the next number': '{side} के पिछले लाइन क्लियर का भी यही PN था: अगला नंबर माँगें'
Line clear received from {side} for train {train}: '{side} से गाड़ी {train} के लिए लाइन क्लियर मिला'
'{station} reads back the PN for train {train}': '{station} ने गाड़ी {train} का PN दोहराया'
Train {train} has no line clear from {side} to cancel: गाड़ी {train} के पास {side} का कोई लाइन क्लियर नहीं जो रद्द हो
'{side} has not cancelled line clear for train {train}': '{side} ने गाड़ी {train} का लाइन क्लियर रद्द नहीं किया है'
'For shunting beyond the First Stop signal: {shunting}': 'प्रथम रोक सिगनल से आगे शंटिंग के लिए: {*shunting}'
'Signals are still OFF for train {train}: put them back first': 'गाड़ी {train} के सिगनल अभी ऑफ हैं: पहले उन्हें वापस ऑन करें'
Token {token} has not come back from the cab: टोकन {token} इंजन से वापस नहीं आया
'{side} has not given line clear for train {train}': '{side} ने गाड़ी {train} के लिए लाइन क्लियर नहीं दिया है'
typed from a paper sheet: कागज़ की शीट से टाइप किए
drawn at random: अपने आप बने
'PN sheet {serial} supplied: {size} numbers, {source}': 'PN शीट {serial} दी गई: {size} नंबर, {~source}'
Sheet {serial} is taken into use: शीट {serial} प्रयोग में ली गई
No sheet is left: कोई शीट नहीं बची
'PN sheet {serial} is lost: {reason}': 'PN शीट {serial} खो गई: {*reason}'
'{count} PNs were used on paper, and are scored out: {reason}': '{count} PN कागज़ पर प्रयोग हुए और काट दिए गए: {*reason}'
Sheet {replaces} is withdrawn: शीट {replaces} वापस ली गई
Sheet {replaces} is not in hand at {station}: शीट {replaces} {station} के पास नहीं है
These are the numbers of sheet {serial} at {station}: ये {station} की शीट {serial} के नंबर हैं
'{station} has had its first sheets: ask the inspector': '{station} को पहली शीट मिल चुकी हैं: निरीक्षक से माँगें'
'{station} has no sheet in hand': '{station} के पास कोई शीट नहीं है'
Only {left} numbers are left: केवल {left} नंबर बचे हैं
Train {train} is in siding {siding}, unlocked with {unlocked}: गाड़ी {train} साइडिंग {siding} में है, जो {~unlocked} से खोली गई
Train {train} is not on record in siding {siding}: गाड़ी {train} साइडिंग {siding} में दर्ज नहीं है
the siding key, released by the token in the exchanger: एक्सचेंजर में टोकन से निकली साइडिंग चाबी
the token: टोकन
Token {token} is in the auxiliary instrument: टोकन {token} सहायक उपकरण में है
Train {train} is locked in siding {siding}, clear of the section: गाड़ी {train} साइडिंग {siding} में बंद है, सेक्शन से बाहर
Train {train} leaves siding {siding} towards {receiver}: गाड़ी {train} साइडिंग {siding} से {receiver} की ओर निकल रही है
the siding points are locked: साइडिंग के कांटे लॉक हैं
Train {train} has no token on record to unlock the siding: साइडिंग खोलने के लिए गाड़ी {train} के पास कोई टोकन दर्ज नहीं है
Train {train} was not on record in the section: गाड़ी {train} सेक्शन में दर्ज नहीं थी
Siding {siding} has no auxiliary instrument: साइडिंग {siding} में सहायक उपकरण नहीं है
Signals put back to ON for train {train}, route {route}: गाड़ी {train}, मार्ग {*route} के सिगनल वापस ऑन किए
Signals OFF for train {train}: गाड़ी {train} के लिए सिगनल ऑफ
'{authority} for train {train} is in the way': गाड़ी {train} का {authority} रास्ते में है
'Route {route} has no reception signal: it needs a written authority': 'मार्ग {*route} पर आगमन सिगनल नहीं है: लिखित प्राधिकार चाहिए'
Train {train} is not coming from {side}: गाड़ी {train} {side} से नहीं आ रही है
'{left} tokens in the instrument': उपकरण में {left} टोकन
'Train {train} has token {token}, not {token2}: {reason}': 'गाड़ी {train} के पास टोकन {token} है, {token2} नहीं: {*reason}'
Tokens counted: टोकन गिने गए
Token {token} of {section} is lost: '{section} का टोकन {token} खो गया'
Token working is suspended: टोकन संचालन निलंबित है
Advise the Signal Inspector to balance the tokens ({rule}): टोकन संतुलित करने के लिए सिगनल निरीक्षक को सूचित करें ({rule})
The layout has no route from line {line} towards {side}: लेआउट में लाइन {line} से {side} की ओर कोई मार्ग नहीं है
Token {token} issued at {station} to train {train}: '{station} पर गाड़ी {train} को टोकन {token} दिया'
Token {token}, class {kind}, issued at {station} to train {train}: '{station} पर गाड़ी {train} को टोकन {token}, श्रेणी {kind}, दिया'
The register makes it {count} tokens, not {count2}: रजिस्टर के अनुसार {count} टोकन हैं, {count2} नहीं
'{station} counts {count} tokens in its instrument': '{station} ने अपने उपकरण में {count} टोकन गिने'
Advise the Signal Inspector: सिगनल निरीक्षक को सूचित करें
Token {found} is found: टोकन {found} मिल गया
Token working on {section} is restored by {by}: '{*by} ने {section} पर टोकन संचालन बहाल किया'
The section has {total} tokens, and {others} are accounted for: सेक्शन में {total} टोकन हैं और {others} का हिसाब है
'{section} is not worked with tokens': '{section} टोकन से नहीं चलता'
Token {token} is out with train {train}: टोकन {token} गाड़ी {train} के पास है
Train {train} is clear of line {line}: गाड़ी {train} लाइन {line} से हट गई
'Line {line} is blocked: {reason}': 'लाइन {line} ब्लॉक है: {*reason}'
Line {line} is no longer blocked: लाइन {line} अब ब्लॉक नहीं है
Point {point} normal, {secured}, for train {train}, by {by}: कांटा {point} नॉर्मल, {~secured}, गाड़ी {train} के लिए, {*by} द्वारा
Point {point} reverse, {secured}, for train {train}, by {by}: कांटा {point} रिवर्स, {~secured}, गाड़ी {train} के लिए, {*by} द्वारा
'{verb} for train {train}, route {route}: {item}': 'गाड़ी {train}, मार्ग {*route} के लिए {~verb}: {~item}'
Confirmed: पुष्टि
Fog or storm impairs the view: कोहरे या तूफ़ान से दृश्यता कम है
The weather is clear: मौसम साफ़ है
It stays on record on line {line}: वह लाइन {line} पर दर्ज रहेगी
'{permission} for train {train} is no longer safe': गाड़ी {train} का {~permission} अब सुरक्षित नहीं है
Stop the train: गाड़ी रोकें
Line clear {ends} to {ends2}: '{ends} से {ends2} का लाइन क्लियर'
'{warning}: ask the inspector for a sheet': '{~warning}: निरीक्षक से शीट माँगें'
The station master in charge has yet to sign yesterday's entries: प्रभारी स्टेशन मास्टर ने कल की प्रविष्टियों पर अभी हस्ताक्षर नहीं किए
No competency certificate is on record for {duty}: '{*duty} का कोई सक्षमता प्रमाणपत्र दर्ज नहीं है'
'Check the clock: due at {time}': 'घड़ी मिलाएँ: समय {time}'
'Count the tokens for {side}: due each midnight': '{side} के टोकन गिनें: हर आधी रात को'
'Only {count} tokens are left for {side}: advise the Signal Inspector': '{side} के लिए केवल {count} टोकन बचे हैं: सिगनल निरीक्षक को सूचित करें'
'Train {train} is overdue: it {passage}': 'गाड़ी {train} समय पर नहीं पहुँची: वह {~passage}'
Find out why, tell Control, and send someone into the section: कारण पता करें, कंट्रोल को बताएँ और किसी को सेक्शन में भेजें
a line block ({reason}): लाइन ब्लॉक ({*reason})
there is no record for this train: इस गाड़ी का कोई अभिलेख नहीं है
the record of {at} has lapsed, being over {minutes} minutes old: '{at} का अभिलेख {minutes} मिनट से पुराना होकर समाप्त हो गया'
the record of {at} was voided by a later record at {then}: '{at} का अभिलेख {then} बजे बाद के अभिलेख से निरस्त हुआ'
the record of {at} was used up by a movement at {then}: '{at} का अभिलेख {then} बजे एक संचलन में प्रयोग हो चुका'
'Gate {gate} is not shut under PN: {why}': 'फाटक {gate} PN के साथ बंद नहीं है: {~why}'
'Gate {gate}, which reports to {station}, is not shut under PN: {why}': '{station} के अधीन फाटक {gate} PN के साथ बंद नहीं है: {~why}'
is waiting for line clear from {receiver}: '{receiver} के लाइन क्लियर की प्रतीक्षा में है'
Train {train} is waiting for line clear from {receiver}: गाड़ी {train} {receiver} के लाइन क्लियर की प्रतीक्षा में है
has had its line clear withdrawn, and {sender} must cancel it: का लाइन क्लियर वापस लिया गया है, {sender} उसे रद्द करे
Train {train} has had its line clear withdrawn, and {sender} must cancel it: गाड़ी {train} का लाइन क्लियर वापस लिया गया है, {sender} उसे रद्द करे
has its line clear cancelled, and {receiver} has yet to agree: का लाइन क्लियर रद्द है, {receiver} की सहमति बाकी है
Train {train} has its line clear cancelled, and {receiver} has yet to agree: गाड़ी {train} का लाइन क्लियर रद्द है, {receiver} की सहमति बाकी है
has come back {whole} to {sender}, and line clear is not yet cancelled: '{sender} पर {~whole} लौट आई है, लाइन क्लियर अभी रद्द नहीं हुआ'
Train {train} has come back {whole} to {sender}, and line clear is not yet cancelled: गाड़ी {train} {sender} पर {~whole} लौट आई है, लाइन क्लियर अभी रद्द नहीं हुआ
has arrived {whole} at {receiver}, and train out is not yet given: '{receiver} पर {~whole} पहुँची है, सेक्शन से बाहर का संकेत बाकी है'
Train {train} has arrived {whole} at {receiver}, and train out is not yet given: गाड़ी {train} {receiver} पर {~whole} पहुँची है, सेक्शन से बाहर का संकेत बाकी है
is in siding {siding}, and still holds the section: साइडिंग {siding} में है और सेक्शन अभी घिरा है
Train {train} is in siding {siding}, and still holds the section: गाड़ी {train} साइडिंग {siding} में है और सेक्शन अभी घिरा है
has been in the section from {sender} since {since}: '{since} बजे से {sender} की ओर से सेक्शन में है'
Train {train} has been in the section from {sender} since {since}: गाड़ी {train} {since} बजे से {sender} की ओर से सेक्शन में है
'{authority} of {station} holds it for train {train}': '{station} का {authority} इसे गाड़ी {train} के लिए रोके है'
there is a {block}: '{~block} लगा है'
'{station} reported at {at}: {what}': '{station} ने {at} बजे बताया: {~what}'
has line clear from {receiver}: को {receiver} से लाइन क्लियर मिला है
Train {train} has line clear from {receiver}: गाड़ी {train} को {receiver} से लाइन क्लियर मिला है
has line clear from {receiver}, not yet read back: को {receiver} से लाइन क्लियर मिला है, PN दोहराना बाकी है
Train {train} has line clear from {receiver}, not yet read back: गाड़ी {train} को {receiver} से लाइन क्लियर मिला है, PN दोहराना बाकी है
Line clear from {side} is not in hand for train {train}: गाड़ी {train} के लिए {side} का लाइन क्लियर नहीं है
'Line clear from {side} is not in hand for train {train}: it {state}': 'गाड़ी {train} के लिए {side} का लाइन क्लियर नहीं है: वह {~state}'
'{track} is not clear: {causes}': '{~track} खाली नहीं है: {~causes}'
the {section} section: '{section} सेक्शन'
the {section} Down line: '{section} डाउन लाइन'
the {section} Up line: '{section} अप लाइन'
The shunt key of {station} is out, with train {train}: '{station} की शंट चाबी बाहर है, गाड़ी {train} के पास'
Train {train} is shunting on the {side} side under {authority}: गाड़ी {train} {authority} पर {side} की ओर शंटिंग कर रही है
'Train {train} must be examined: {examine}': 'गाड़ी {train} की जाँच ज़रूरी है: {*examine}'
Signalled route {route}: सिगनल वाला मार्ग {*route}
Point {point} is recorded {position}: कांटा {point} {~position} दर्ज है
'Token working on {section} is suspended: token {lost} is lost': '{section} पर टोकन संचालन निलंबित है: टोकन {*lost} खो गया है'
'{section} has tokens of class {class}, not {class2}': '{section} के टोकन श्रेणी {class} के हैं, {class2} के नहीं'
Token {token} was reported lost, and must not be used: टोकन {token} खोया बताया गया था, इसका प्रयोग न करें
'Refused: {action}': 'अस्वीकार: {~action}'
'Refused: {action} for train {train}': 'अस्वीकार: गाड़ी {train} के लिए {~action}'
'You are not on duty at {station}: {instead}': 'आप {station} पर ड्यूटी पर नहीं हैं: {~instead}'
take charge first: पहले कार्यभार लें
RailOps safeguard: RailOps की सावधानी
Acknowledge: पावती दें
Reprint: फिर छापें
Other: अन्य
Overdue: विलंबित
Obstructed: अवरुद्ध
Receive from {side} on line {line}: '{side} से लाइन {*line} पर लेना'
Receive from {side} by the wrong line on line {line}: '{side} से गलत लाइन से लाइन {*line} पर लेना'
Start from line {line} towards {side}: लाइन {*line} से {side} की ओर चलाना
Shunt from line {line} on the {side} side, {limit}: लाइन {*line} से {side} की ओर शंटिंग, {~limit}
Only {count} private numbers are left: केवल {count} प्राइवेट नंबर बचे हैं
There is no reserve PN sheet: कोई आरक्षित PN शीट नहीं है
'{station} has no private number left: the inspector must supply a sheet': '{station} के पास कोई प्राइवेट नंबर नहीं बचा: निरीक्षक शीट दें'
'{field}: must be a two-digit number, 10 to 99, not {typed}': '{~field}: 10 से 99 तक दो अंकों की संख्या चाहिए, {*typed} नहीं'
'{field}: is missing': '{~field}: खाली है'
Nobody is named as in charge of the work: काम के प्रभारी का नाम नहीं है
The notice does not say what is to be done: सूचना में नहीं लिखा कि क्या काम होना है
Its duration is stated: उसकी अवधि लिखी है
The notice does not say how long it will take: सूचना में नहीं लिखा कि कितना समय लगेगा
The cabin staff know of it: केबिन कर्मचारियों को इसकी जानकारी है
The cabin staff have not been told: केबिन कर्मचारियों को नहीं बताया गया है
No paper is needed for this: इसके लिए कोई कागज़ नहीं चाहिए
'The train has been warned, and its route is held: receive it on the hand signal': 'गाड़ी को चेतावनी मिल चुकी है और उसका मार्ग रोका हुआ है: उसे हाथ सिगनल पर लें'
On to line {line} under {held}: '{*held} के अधीन लाइन {line} पर'
'{side} has the route set, secured and held for the train': '{side} ने गाड़ी के लिए मार्ग सेट, सुरक्षित और रोक रखा है'
A point has been worked since you inspected them: आपके निरीक्षण के बाद एक कांटा चलाया गया है
You have acknowledged the advice of {side} about {gear}: आपने {~gear} के बारे में {side} की सूचना की पावती दी है
It is disconnected under {cause}: यह {*cause} के अधीन डिस्कनेक्ट है
The gear is not disconnected already: उपकरण पहले से डिस्कनेक्ट नहीं है
The defect of {gear} is on record: '{~gear} की खराबी दर्ज है'
No train has line clear or is in {section}: '{section} में न कोई गाड़ी है, न किसी को लाइन क्लियर मिला है'
The advice about {gear} is not acknowledged: '{~gear} की सूचना की पावती नहीं दी गई है'
'{side} holds no such route for train {train}': '{side} ने गाड़ी {train} के लिए ऐसा कोई मार्ग नहीं रोका है'
Route at {side}: '{side} पर मार्ग'
'Train {train} has a {form} already: cancel that first': 'गाड़ी {train} के पास {*form} पहले से है: पहले उसे रद्द करें'
Train {train} has no {form} on record: गाड़ी {train} का कोई {*form} दर्ज नहीं है
You have given line clear to {side}: आपने {side} को लाइन क्लियर दिया है
The order lists {restriction}: आदेश में {~restriction} लिखा है
The foil of the printed book is named: छपी पुस्तिका की पन्नी की संख्या दी गई है
'{form} is made out': '{*form} बन चुका है'
The train has no shunting order: गाड़ी का कोई शंटिंग आदेश चालू नहीं है
Line clear has not been given for train {train}: गाड़ी {train} के लिए लाइन क्लियर नहीं दिया गया है
The train has not left: गाड़ी रवाना नहीं हुई है
'The order does not list {restriction}: cancel it, and issue another': 'आदेश में {~restriction} नहीं लिखा है: इसे रद्द करके दूसरा जारी करें'
The serial number of the foil in the book of {form} is missing: '{*form} की पुस्तिका की पन्नी की क्रम संख्या नहीं है'
The train has no other {form}: गाड़ी के पास दूसरा {*form} नहीं है
No restriction is in force as far as {side}: '{side} तक कोई प्रतिबंध लागू नहीं है'
The train has its caution order: गाड़ी के पास उसका सतर्कता आदेश है
Foil {foil} was used for {used}: पन्नी {foil} {*used} के लिए इस्तेमाल हो चुकी है
'is suspended: line clear goes by {display}': 'निलंबित है: लाइन क्लियर {~display} से लिया जाएगा'
is being resumed: फिर शुरू हो रहा है
is being suspended: निलंबित हो रहा है
Block working: ब्लॉक संचालन
is out of order: खराब है
is disconnected since {since}: '{*since} से डिस्कनेक्ट है'
'failed on {since}: {cause}': '{*since} को खराब हुआ: {*cause}'
Caution order towards {side}: '{side} की ओर सतर्कता आदेश'
Print the sheet to copy: उतारने के लिए पत्रक छापें
Not warned of {each}: '{*each} की चेतावनी नहीं मिली'
'{side} suspends block working': '{side} ब्लॉक संचालन निलंबित कर रहा है'
'{side} resumes block working': '{side} ब्लॉक संचालन फिर शुरू कर रहा है'
'{side} advises a restriction': '{side} ने प्रतिबंध की सूचना दी है'
Train {train} passed {signals} at ON, with no written authority: गाड़ी {train} ने बिना लिखित प्राधिकार के {*signals} को ON में पार किया
Written on foil {foil}: पन्नी {foil} पर लिखा गया
'{station} reports: {text}': '{station} की सूचना: {~text}'
'{authority} ends only by a joint test and reconnection': '{*authority} केवल संयुक्त परीक्षण और रीकनेक्शन से समाप्त होता है'
'{guard} signed too': '{*guard} ने भी हस्ताक्षर किए'
It is stuck at OFF: यह OFF में अटका है
'Failure of {gear}: {cause}': '{~gear} की खराबी: {*cause}'
Gate {gate} does not answer: फाटक {gate} उत्तर नहीं देता
Whistle long and often: लंबी सीटी बार-बार बजाएँ
Unless the gateman signals you on, stop short of it, and pass only when your assistant has seen it shut: गेटमैन आगे बढ़ने का सिगनल न दे तो फाटक से पहले रुकें, और तभी पार करें जब आपका सहायक उसे बंद देख ले
The failure of {gear} is reported to {to}: '{~gear} की खराबी की सूचना {*to} को दी गई'
The first train to be warned is {train}: चेतावनी पाने वाली पहली गाड़ी {train} है
The last train that came in warned was {train}: चेतावनी के साथ आई अंतिम गाड़ी {train} थी
The failure of {gear} is put right by {by}: '{~gear} की खराबी {*by} ने ठीक की'
'{by} certifies the track safe after the work under {authority}': '{*by} ने {*authority} के काम के बाद रेलपथ को सुरक्षित प्रमाणित किया'
'Joint test of {gear} with {by}: {works}': '{*by} के साथ {~gear} का संयुक्त परीक्षण: {~works}'
Reconnection of {gear} by {by} is acknowledged: '{*by} द्वारा {~gear} के रीकनेक्शन की पावती दी गई'
Reconnected by {by}: '{*by} ने रीकनेक्ट किया'
Reported to {to}: '{*to} को सूचना दी गई'
'{station} acknowledges the defect of {gear} at {side}': '{station} ने {side} पर {~gear} की खराबी की पावती दी'
you have seen it work: आपने इसे काम करते देखा है
It does not answer: यह उत्तर नहीं देता
No advice from {side} is waiting to be acknowledged: '{side} की कोई सूचना पावती की प्रतीक्षा में नहीं है'
No gear is disconnected under {authority}: '{*authority} के अधीन कोई उपकरण डिस्कनेक्ट नहीं है'
The engineering official has not certified the track safe: इंजीनियरी अधिकारी ने रेलपथ को सुरक्षित प्रमाणित नहीं किया है
No joint test of {gear} is on record as passed: '{~gear} का कोई सफल संयुक्त परीक्षण दर्ज नहीं है'
Line {line} has no Starter of its own, and no route towards {side}: लाइन {line} का अपना स्टार्टर नहीं है, और {side} की ओर कोई मार्ग नहीं है
Train {train} left without {form}, which is for {purpose}: 'गाड़ी {train} {*form} के बिना चली गई, जो इसके लिए है: {~purpose}'
Enquiry {enquiry}, by {display}: पूछताछ {enquiry}, {~display} से
'Imposed: {full}': 'लगाया गया: {*full}'
'Cancelled: {restriction}': 'रद्द: {*restriction}'
Train {train} is in the section and has not been warned: गाड़ी {train} सेक्शन में है और उसे चेतावनी नहीं मिली है
Warn it if you can: हो सके तो उसे चेतावनी दें
'{who} acknowledges {restriction}': '{who} ने {*restriction} की पावती दी'
Advice from {by}: '{*by} की सूचना'
Restrictions brought forward: प्रतिबंध आगे लाए गए
None is in force: कोई लागू नहीं है
This restriction is not waiting for you to acknowledge it: यह प्रतिबंध आपकी पावती की प्रतीक्षा में नहीं है
It ends when the failure of gate {gate} is put right: यह फाटक {gate} की खराबी ठीक होने पर समाप्त होगा
Give the PN with which {side} acknowledged it: वह PN दें जिससे {side} ने पावती दी
'In force: {full}': 'लागू: {*full}'
No token can be drawn while block working is suspended: ब्लॉक संचालन निलंबित रहते टोकन नहीं निकाला जा सकता
Train {train} leaves on a written authority: गाड़ी {train} लिखित प्राधिकार पर जाएगी
Block working on {section} is not agreed to be suspended: '{section} पर ब्लॉक संचालन के निलंबन पर सहमति नहीं है'
'{station} suspends block working on {section}: {reason}': '{station} ने {section} पर ब्लॉक संचालन निलंबित किया: {*reason}'
Trains will be signalled by {means}: गाड़ियों का संकेत {~means} से होगा
Block working on {section} is suspended, as both ends agree: दोनों छोरों की सहमति से {section} पर ब्लॉक संचालन निलंबित है
none on record: कोई दर्ज नहीं
'{station} has cross-checked the last trains with {who}: {trains}': '{station} ने {*who} के साथ पिछली गाड़ियों का मिलान किया: {*trains}'
'{station} resumes block working on {section}': '{station} ने {section} पर ब्लॉक संचालन फिर शुरू किया'
Block working on {section} is resumed, as both ends agree: दोनों छोरों की सहमति से {section} पर ब्लॉक संचालन फिर शुरू है
The last train was {last}: पिछली गाड़ी {~last} थी
'{side} is not asking to suspend block working': '{side} ब्लॉक संचालन निलंबित करने को नहीं कह रहा'
Those are not the PNs of the last {ours} line clears in your register: ये आपके रजिस्टर के पिछले {ours} लाइन क्लियर के PN नहीं हैं
The instrument at {station} is not on record as put right: '{station} का उपकरण ठीक हुआ दर्ज नहीं है'
'{side} is not asking to resume block working': '{side} ब्लॉक संचालन फिर शुरू करने को नहीं कह रहा'
the controller has checked the times: नियंत्रक ने समय मिला लिए हैं
'Bring the restrictions forward: due each Monday': 'प्रतिबंध आगे लाएँ: हर सोमवार को देय'
Train {train} has no caution order for {missed}: गाड़ी {train} के पास {~missed} का सतर्कता आदेश नहीं है
'{train}, out at {out}': '{train}, {out} पर बाहर'
'The block instrument at {station} is out of order: suspend block working': '{station} का ब्लॉक उपकरण खराब है: ब्लॉक संचालन निलंबित करें'
The {change} of block working on {section} is not yet agreed: '{section} पर ब्लॉक संचालन के {~change} पर अभी सहमति नहीं है'
'{end} has not cross-checked the last three trains': '{end} ने पिछली तीन गाड़ियों का मिलान नहीं किया है'
acknowledge that under PN: PN के साथ इसकी पावती दे
give train {train} a caution order: गाड़ी {train} को सतर्कता आदेश दे
'Gate {gate} does not answer: {sender} must first {wanted}': 'फाटक {gate} उत्तर नहीं देता: {sender} पहले {~wanted}'
passed: सफल
FAILED: असफल
suspension: निलंबन
resumption: पुनः आरंभ
signal {code}: सिगनल {code}
instrument {code}: ब्लॉक उपकरण {code}
point {code}: कांटा {code}
gate {code}: फाटक {code}
'{authority} issued': '{*authority} जारी किया गया'
'The paper does not list signal {signal}: cancel it, and issue another': 'कागज़ में सिगनल {signal} नहीं लिखा है: इसे रद्द करके दूसरा जारी करें'
It lists signal {signal}: इसमें सिगनल {signal} लिखा है
'The order is too old: cancel it, and issue another': 'आदेश बहुत पुराना है: इसे रद्द करके दूसरा जारी करें'
The order is recent: आदेश हाल का है
'Read out your last trains:': 'अपनी पिछली गाड़ियाँ पढ़कर सुनाएँ:'
Train {train} may be misled by the signal: गाड़ी {train} सिगनल से भ्रमित हो सकती है
Have it stopped: उसे रुकवाएँ
'{made} has lapsed, because the clock stepped back': घड़ी पीछे होने से {~made} की अवधि समाप्त हो गई
The server's clock has stepped back from {at}: सर्वर की घड़ी {*at} से पीछे हो गई है
Check the time: समय जाँचें
Every record of a point, gate or confirmation has lapsed: कांटे, फाटक और पुष्टि के हर रिकॉर्ड की अवधि समाप्त हो गई है
'{station} permits train {train} to push back': '{station} ने गाड़ी {train} को पीछे धकेलने की अनुमति दी'
is pushing back to {sender}: '{sender} की ओर पीछे धकेली जा रही है'
Train {train} is pushing back to {sender}: गाड़ी {train} {sender} की ओर पीछे धकेली जा रही है
It must stop outside the station, and come in on a T/510: वह स्टेशन के बाहर रुके और T/510 पर अंदर आए
The layout has no wrong-line route from {side}, so its T/510 must be written by hand: लेआउट में {side} से गलत लाइन का कोई रूट नहीं है, इसलिए T/510 हाथ से लिखें
Once it is in, suspend block working (BWM C 8.3): उसके आने पर ब्लॉक संचालन निलंबित करें (BWM C 8.3)
Warn it of {what}: 'उसे चेतावनी दें: {~what}'
Train {train} is not running from here towards {side}: गाड़ी {train} यहाँ से {side} की ओर नहीं चल रही है
The train has left here, and is in the section: गाड़ी यहाँ से जा चुकी है और सेक्शन में है
Train {train} came back by the wrong line, and no T/510 is live for it: गाड़ी {train} गलत लाइन से लौटी और उसका कोई T/510 प्रभावी नहीं है
Train {train} came back with no permission to push back, and no paper to return: गाड़ी {train} पीछे धकेलने की अनुमति या लौटने के पत्र के बिना लौटी
Train {train} was to push back to {side}: गाड़ी {train} को {side} की ओर पीछे जाना था
Train {train} was to come back here, and has gone on to {side}: गाड़ी {train} को यहाँ लौटना था, पर वह {side} चली गई
Signals are put back for train {train}, and route {route} is held until {until}: गाड़ी {train} के सिगनल वापस ऑन हैं, और रूट {route} तब तक बँधा है जब तक {~until}
The route stays held until {until}: रूट तब तक बँधा रहेगा जब तक {~until}
the train is confirmed stopped: गाड़ी के रुकने की पुष्टि न हो
the Loco Pilot has acknowledged: लोको पायलट पावती न दे
The Loco Pilot has acknowledged that the Starter is put back: लोको पायलट ने स्टार्टर वापस ऑन होने की पावती दी है
signals are put back for train {train} over route {route}: रूट {route} पर गाड़ी {train} के सिगनल वापस ऑन हैं
Route {route} is free: रूट {route} मुक्त है
Gate {gate} was found open at {time}, and has not been shut under PN since: फाटक {gate} {time} पर खुला मिला और तब से PN के साथ बंद नहीं हुआ
gate {gate} was found open: फाटक {gate} खुला मिला
Gate {gate} is on the train's caution order: फाटक {gate} गाड़ी के सतर्कता आदेश में है
train {train} must first be in complete, and examined: पहले गाड़ी {train} पूरी आ जाए और उसकी जाँच हो
train {train} is outside the station, and its {paper} is cancelled: गाड़ी {train} स्टेशन के बाहर है और उसका {*paper} रद्द है
Train {train} still obstructs {track}: गाड़ी {train} से {~track} अब भी अवरुद्ध है
train {train}, which is overdue: गाड़ी {train}, जो समय पर नहीं पहुँची
train {train}, which has divided: गाड़ी {train}, जो विभाजित हो गई है
train {train}, which is incomplete: गाड़ी {train}, जो अधूरी है
train {train}, which has no tail lamp: गाड़ी {train}, जिस पर टेल लैंप नहीं है
'{side} must give it a caution order for {what}': '{side} उसे इसका सतर्कता आदेश दे: {~what}'
'The route has a defect in {gear}: it needs a written authority': 'रूट के {~gear} में खराबी है: लिखित प्राधिकार चाहिए'
With {gear} stuck at OFF, {station} must have the route ready under a hand signal order: '{~gear} ऑफ पर अटका है, इसलिए {station} हाथ सिगनल आदेश से रूट तैयार रखे'
With {gear} out of order, {station} must have the route ready under a hand signal order: '{~gear} खराब है, इसलिए {station} हाथ सिगनल आदेश से रूट तैयार रखे'
'Line clear was given before {gear} at {station} stuck: warn the train first': 'लाइन क्लियर {station} का {~gear} अटकने से पहले दिया गया था: पहले गाड़ी को चेतावनी दें'
'At {station}: {what}': '{station} पर: {~what}'
Another of that number stays on record on line {line}: उसी नंबर की दूसरी गाड़ी लाइन {line} पर दर्ज रहेगी
Train {train} is signalled out from line {line}, not line {other}: गाड़ी {train} के प्रस्थान सिगनल लाइन {line} से हैं, लाइन {other} से नहीं
The train has been warned: गाड़ी को चेतावनी दी जा चुकी है
The Calling-on signal works: कॉलिंग-ऑन सिगनल काम कर रहा है
The Calling-on signal cannot be taken OFF, as {gear} is out of order: कॉलिंग-ऑन सिगनल ऑफ नहीं हो सकता, क्योंकि {~gear} खराब है
Signal {signal} has no Calling-on signal below it: सिगनल {signal} के नीचे कॉलिंग-ऑन सिगनल नहीं है
The track whose circuit or axle counter has failed is seen to be clear: जिस ट्रैक का सर्किट या एक्सल काउंटर खराब है, वह खाली देख लिया गया है
The train is at a stand at the Starter: गाड़ी स्टार्टर पर खड़ी है
track circuit {name}: ट्रैक सर्किट {name}
axle counter {name}: एक्सल काउंटर {name}
axle counter from {side}: '{side} से आने वाली लाइन का एक्सल काउंटर'
axle counter to {side}: '{side} को जाने वाली लाइन का एक्सल काउंटर'
The axle counter of {track}: '{~track} का एक्सल काउंटर'
is to be reset: रीसेट होना है
'{side} asks to reset the axle counter': '{side} एक्सल काउंटर रीसेट करना चाहता है'
'The axle counter of {track} has failed: reset it, or suspend block working': '{~track} का एक्सल काउंटर खराब है: उसे रीसेट करें, या ब्लॉक संचालन निलंबित करें'
'The axle counter of {track} has failed, and proves nothing: see the train''s last vehicle': '{~track} का एक्सल काउंटर खराब है, उससे कुछ साबित नहीं होता: गाड़ी का अंतिम वाहन देखें'
The failure of an axle counter ends only with its reset: एक्सल काउंटर की खराबी केवल रीसेट से खत्म होती है
The track is clear, and {gear} is to be reset with {person}: ट्रैक खाली है, और {~gear} को {*person} के साथ रीसेट किया जाना है
The track is seen clear, and {gear} is reset with {person}: ट्रैक खाली देखा गया, और {~gear} को {*person} के साथ रीसेट किया गया
The reset counter reads {reading}: रीसेट काउंटर पर {*reading} है
The axle counter of {track} is reset, as both ends agree that the track is clear: '{~track} का एक्सल काउंटर रीसेट हुआ, क्योंकि दोनों सिरे सहमत हैं कि ट्रैक खाली है'
No reset with {side} is waiting for you to agree: '{side} के साथ कोई रीसेट आपकी सहमति के लिए बाकी नहीं है'
'{station} asked over {minutes} minutes ago, and must ask again': '{station} को पूछे {minutes} मिनट से अधिक हो गए, उसे फिर पूछना होगा'
'{station} gave PN {pn}': '{station} ने प्राइवेट नंबर {pn} दिया'
the track is clear: ट्रैक खाली है
the last train is in: पिछली गाड़ी आ चुकी है
Signal ahead: आगे का सिगनल
Show a Stop hand signal at its foot: उसके नीचे रुकने का हाथ सिगनल दिखाएँ
The station in rear must warn each train to stop there: पिछले स्टेशन को हर गाड़ी को वहाँ रुकने की चेतावनी देनी होगी
Distant signal {signal} of {station}, which is stuck at OFF: '{station} का डिस्टेंट सिगनल {signal}, जो ऑफ पर अटका है'
The order tells of all that is on line {line}: आदेश में लाइन {line} की हर रुकावट लिखी है
It stays on record on line {line} too, until that is reported clear: वह लाइन {line} पर भी दर्ज रहेगी, जब तक वह खाली न बताई जाए
Siding key out: साइडिंग चाबी बाहर
its key: उसकी चाबी
Its key is in the auxiliary instrument: उसकी चाबी सहायक उपकरण में है
The key of siding {siding}: साइडिंग {siding} की चाबी
The key of siding {siding} is with train {train}: साइडिंग {siding} की चाबी गाड़ी {train} के पास है
The key of siding {siding} is out, with train {train}: साइडिंग {siding} की चाबी बाहर है, गाड़ी {train} के पास
The key of siding {siding} is given to train {train}: साइडिंग {siding} की चाबी गाड़ी {train} को दी गई
The key of siding {siding} is back, at {station}: साइडिंग {siding} की चाबी {station} पर वापस आ गई
The key of siding {siding} is not out: साइडिंग {siding} की चाबी बाहर नहीं है
Siding {siding} is unlocked by the token: साइडिंग {siding} टोकन से खुलती है
Train {train} has no key on record for the siding: गाड़ी {train} के पास साइडिंग की कोई चाबी दर्ज नहीं है
No train can be let out of a siding on the instruments while block working is suspended: ब्लॉक संचालन निलंबित रहते उपकरणों से कोई गाड़ी साइडिंग से नहीं निकाली जा सकती
