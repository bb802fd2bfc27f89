# The words of the pages. Model-written: a railway must review it.
'{proposed} has no faults': '{*proposed} में कोई दोष नहीं है'
It is not in force yet: यह अभी लागू नहीं है
The layout in force, of {at}: लागू लेआउट, {at} का
'{trains} trains': '{trains} गाड़ियाँ'
'{done} rows read': '{done} पंक्तियाँ पढ़ी गईं'
As at {now}: '{now} की स्थिति'
All actions at {name}: '{name} के सभी कार्य'
'{authority} for train {train}': गाड़ी {train} के लिए {authority}
Issued by {by}: '{*by} द्वारा जारी'
Code {code}: कोड {code}
'{display} on {at}: {note}': '{at} को {~display}: {*note}'
'Prints made: {prints}': 'छपाई की संख्या: {prints}'
Delivered to {to} at {at}: '{at} बजे {*to} को सौंपा गया'
'{missing} missing': '{missing} बाकी'
You are on duty since {since}: आप {since} से ड्यूटी पर हैं
'{staff} is on duty': '{*staff} ड्यूटी पर हैं'
Handed over to {reliever}, who has yet to take charge: '{*reliever} को कार्यभार सौंपा गया, उन्होंने अभी लिया नहीं है'
'The inspector is waiting for a reply to findings: {noted}': 'निरीक्षक को आपत्तियों के उत्तर की प्रतीक्षा है: {noted}'
', train {train}': ', गाड़ी {train}'
Train {train}: गाड़ी {train}
Held by {authority}: '{authority} के लिए रोका हुआ'
Shut for {train} at {at}: '{train} के लिए {at} बजे बंद'
'{train} has passed': '{train} निकल गई'
Advised of train {train} at {at} with PN {pn}: गाड़ी {train} की सूचना {at} बजे PN {pn} के साथ दी गई
'{count} tokens': '{count} टोकन'
from {side}: '{side} से'
Private numbers of {name}: '{name} के प्राइवेट नंबर'
'{left} of {size}': '{size} में से {left}'
Register of {name}: '{name} का रजिस्टर'
'{station} desk': '{station} डेस्क'
Entry {seq}, {at}: प्रविष्टि {seq}, {at}
Alarm, {at}: अलार्म, {at}
Timetable of {name}: '{name} की समय-सारणी'
'{name} to': '{name} से'
PN {pn}: PN {pn}
Written {at}: '{at} को लिखा गया'
', to try again after: {error}': ', इस त्रुटि के बाद फिर प्रयास होगा: {*error}'
'{done} of {total} rows read': '{total} में से {done} पंक्तियाँ पढ़ी गईं'
'Rule: {rule}': 'नियम: {*rule}'
'{unseen} more at a station whose records are not yours to read': '{unseen} और, ऐसे स्टेशन पर जिसके अभिलेख आप नहीं पढ़ सकते'
Journey of train {train}: गाड़ी {train} की यात्रा
'{name} to {name2}': '{name} से {name2}'
At {name}: '{name} पर'
'{title} has failed, and will be tried again: {error}': '{*title} विफल रहा, फिर प्रयास होगा: {*error}'
'{serious} serious': '{serious} गंभीर'
'{minor} minor': '{minor} मामूली'
'{replies} answered': '{replies} का उत्तर मिला'
'{name} on {moment}': '{name}, {moment} को'
'{authority}, train {train}': '{authority}, गाड़ी {train}'
Its fingerprint is {fingerprint}: इसकी पहचान {*fingerprint} है
Corrected by entry {by}: प्रविष्टि {by} से सुधारा गया
Bell {bell}: घंटी {bell}
'Reasons: {reasons}': 'कारण: {reasons}'
This request cannot be read: यह अनुरोध पढ़ा नहीं जा सकता
Nothing was recorded: कुछ भी दर्ज नहीं हुआ
Back to the start: शुरू पर लौटें
Not for you: यह आपके लिए नहीं है
This page has expired: इस पृष्ठ का समय समाप्त हो गया
Open the page again, and repeat the action: पृष्ठ फिर खोलें और कार्य दोहराएँ
No such page: ऐसा कोई पृष्ठ नहीं है
Check the address: पता जाँचें
RailOps could not finish this: RailOps इसे पूरा नहीं कर सका
An action is recorded whole or not at all: कार्य या तो पूरा दर्ज होता है या बिल्कुल नहीं
Look at the register to see which, before you repeat it: दोहराने से पहले रजिस्टर में देख लें
Welcome: स्वागत है
Make the first administrator: पहला प्रशासक बनाएँ
The administrator sets up the stations and the staff, and works no trains: प्रशासक स्टेशन और कर्मचारी जोड़ता है, गाड़ी नहीं चलाता
The set-up code that the server printed: सर्वर का दिखाया हुआ सेट-अप कोड
Name: नाम
User name: उपयोगकर्ता नाम
Password: पासवर्ड
The same again: वही फिर से
Make the account: खाता बनाएँ
Layout: लेआउट
Nothing would change: कुछ नहीं बदलेगा
It must wait until this work is over: यह काम पूरा होने तक रुकना होगा
Put it in force: लागू करें
Leave it: रहने दें
Layout file (YAML): लेआउट फ़ाइल (YAML)
Check it: जाँचें
'Start from a copy of:': 'इसकी प्रति से शुरू करें:'
One station: एक स्टेशन
The sample line: नमूना लाइन
Staff: कर्मचारी
Add a person: कर्मचारी जोड़ें
Name, as the register is to show it: नाम, जैसा रजिस्टर में दिखे
Role: भूमिका
Posted at: तैनाती
'In charge: signs each day''s entries': 'प्रभारी: हर दिन की प्रविष्टियों पर हस्ताक्षर करते हैं'
Valid until: कब तक वैध
New password, unless they are to choose it: नया पासवर्ड, यदि वे स्वयं न चुनें
A link for choosing a password: पासवर्ड चुनने का लिंक
It works once, for three days: यह तीन दिन में एक बार चलता है
'Disabled: cannot sign in': 'निष्क्रिय: साइन इन नहीं कर सकते'
Revoke every API token: सभी API टोकन रद्द करें
Save: सहेजें
Set-up: सेट-अप
The lines, points, gates and sections, from the Station Working Rules: स्टेशन संचालन नियमों के अनुसार लाइनें, कांटे, फाटक और सेक्शन
Staff and postings: कर्मचारी और तैनाती
Each station needs its station masters and an inspector: हर स्टेशन को स्टेशन मास्टर और एक निरीक्षक चाहिए
PN sheets: PN शीट
A new station's first two are drawn at random, and shown to nobody: नए स्टेशन की पहली दो शीट अपने आप बनती हैं और किसी को नहीं दिखाई जातीं
The inspector supplies all later ones: आगे की सभी निरीक्षक देते हैं
Draw the first sheets: पहली शीट बनाएँ
First duty: पहली ड्यूटी
A station master signs in, tests the instruments and takes charge: स्टेशन मास्टर साइन इन करके उपकरण जाँचते हैं और कार्यभार लेते हैं
Timetable: समय-सारणी
Optional: वैकल्पिक
It saves typing train numbers: इससे गाड़ी संख्या टाइप नहीं करनी पड़ती
Stations: स्टेशन
Station: स्टेशन
Station masters: स्टेशन मास्टर
Inspectors: निरीक्षक
On duty: ड्यूटी पर
Nobody: कोई नहीं
None: कोई नहीं
Staff list (CSV or Excel): कर्मचारी सूची (CSV या Excel)
Import: आयात करें
'Its columns:': 'इसके कॉलम:'
Disabled: निष्क्रिय
In charge: प्रभारी
None yet: अभी कोई नहीं
Give them this link: उन्हें यह लिंक दें
Chosen: चुन लिया
Done: पूरा
To do: करना है
Timetable (CSV or Excel, zipped or not): समय-सारणी (CSV या Excel, ज़िप हो या न हो)
Drop the trains that this file lacks: जो गाड़ियाँ इस फ़ाइल में नहीं हैं उन्हें हटा दें
Progress: प्रगति
Training only: केवल प्रशिक्षण
Pages: पृष्ठ
Desk: डेस्क
Overview: सारांश
Records: अभिलेख
Journey: यात्रा
Chart: चार्ट
Past moment: बीता क्षण
Proof: प्रमाण
My files: मेरी फ़ाइलें
Day: दिन
Night: रात
Sign out: साइन आउट
Check an authority: प्राधिकार जाँचें
NOT SAFE: सुरक्षित नहीं
Stop, and speak to the Station Master: रुकें और स्टेशन मास्टर से बात करें
LIVE: प्रभावी
Do not move on this paper: इस पत्र पर गाड़ी न चलाएँ
This is a training paper: यह प्रशिक्षण का पत्र है
The signed paper is the authority: हस्ताक्षरित पत्र ही प्राधिकार है
This page is not: यह पृष्ठ नहीं
No authority has this code: इस कोड का कोई प्राधिकार नहीं है
Check it against the paper, and if it is right, speak to the Station Master: पत्र से मिलाएँ, और सही हो तो स्टेशन मास्टर से बात करें
The code beside the square on the paper: पत्र पर चौकोर के पास लिखा कोड
Check: जाँच
You are not on duty, so this will be refused: आप ड्यूटी पर नहीं हैं, इसलिए यह अस्वीकार होगा
All actions: सभी कार्य
Not printed: छपा नहीं है
Copy for reading: पढ़ने की प्रति
Back to the desk: डेस्क पर लौटें
Refused before it was issued: जारी होने से पहले के इनकार
In the register: रजिस्टर में
What happens next: आगे क्या करना है
How it ended: यह कैसे समाप्त हुआ
PDF to print: छापने के लिए PDF
No entries: कोई प्रविष्टि नहीं
Checklist: जाँच-सूची
Written authority: लिखित प्राधिकार
'Forms for this movement:': 'इस संचलन के फ़ॉर्म:'
Missing: बाकी
Check again: फिर जाँचें
Only the station master on duty can issue it: केवल ड्यूटी के स्टेशन मास्टर इसे जारी कर सकते हैं
Everything is on record: सब कुछ दर्ज है
Nobody is on duty: कोई ड्यूटी पर नहीं है
Sign the register: रजिस्टर पर हस्ताक्षर करें
Fog: कोहरा
Hand over: कार्यभार सौंपें
Diagram: आरेख
Written authorities: लिखित प्राधिकार
Lines: लाइनें
Blocked: ब्लॉक
Nothing on record: कुछ दर्ज नहीं
Signals OFF: सिगनल ऑफ
Gates: फाटक
Must stay shut: बंद रहना चाहिए
Found open: खुला मिला
Latest entries: नई प्रविष्टियाँ
Fog has cleared: कोहरा छँट गया
interlocked: इंटरलॉक्ड
not interlocked: नॉन-इंटरलॉक्ड
Day before: पिछला दिन
Date: तारीख
Show: दिखाएँ
Day after: अगला दिन
More: और
Train: गाड़ी
Movement: संचलन
Open checklist: जाँच-सूची खोलें
Say PN: PN बोलें
on paper: कागज़ पर
Books: पुस्तकें
Every entry: हर प्रविष्टि
Trains, in order of arrival: गाड़ियाँ, आगमन के क्रम में
Private numbers: प्राइवेट नंबर
Sheets: शीट
Sheet: शीट
State: स्थिति
Left: शेष
Supplied: दी गई
In hand: पास में
Lost: खो गई
Withdrawn: वापस ली गई
Used up: समाप्त
The inspector supplies them: इन्हें निरीक्षक देते हैं
The numbers used: प्रयोग हुए नंबर
Unused numbers are never shown: अप्रयुक्त नंबर कभी नहीं दिखाए जाते
Two sheets are in hand, which is the most allowed: दो शीट पास में हैं, इससे अधिक की अनुमति नहीं है
The sheet in use is lost or has been seen: चालू शीट खो गई या किसी ने देख ली
Supply a sheet: शीट दें
Register: रजिस्टर
PNs: प्राइवेट नंबर
NO CONNECTION: संपर्क टूट गया
'This page is out of date: do not act on it': 'यह पृष्ठ पुराना है: इसके आधार पर काम न करें'
RailOps did not answer, so this may not have been recorded: RailOps ने उत्तर नहीं दिया, इसलिए हो सकता है यह दर्ज न हुआ हो
Recorded: दर्ज हुआ
Answers, requests and alarms appear here: उत्तर, अनुरोध और अलार्म यहाँ दिखेंगे
Turn sound on: आवाज़ चालू करें
Any other train can be typed at the desk: कोई और गाड़ी डेस्क पर टाइप की जा सकती है
Arrives: आगमन
Departs: प्रस्थान
No timetable has been imported for this station: इस स्टेशन की समय-सारणी आयात नहीं हुई है
Time and distance: समय और दूरी
Line: लाइन
Hours: घंटे
Each train's run, by time and station: हर गाड़ी की चाल, समय और स्टेशन के अनुसार
Stations are spaced by running time: स्टेशनों की दूरी चालन समय के अनुसार है
A broken line is a train that has not been reported in: टूटी रेखा वह गाड़ी है जिसके पहुँचने की सूचना नहीं है
'! marks a serious finding, and ? a minor one.': '! गंभीर आपत्ति है, और ? मामूली।'
Flagged: चिह्नित
Large exports and inquiry bundles are made in the background, and kept for a week: बड़े निर्यात और जाँच बंडल पृष्ठभूमि में बनते हैं और एक सप्ताह रखे जाते हैं
Download: डाउनलोड
Failed: विफल
Waiting for its turn: बारी की प्रतीक्षा
The train's journey: गाड़ी की यात्रा
The train's entries: गाड़ी की प्रविष्टियाँ
The station at that moment: उस क्षण का स्टेशन
That day's chart: उस दिन का चार्ट
Evidence: साक्ष्य
Remarks, which go into the station's register: टिप्पणी, जो स्टेशन के रजिस्टर में जाएगी
Serious: गंभीर
Minor: मामूली
A train's journey: किसी गाड़ी की यात्रा
(kept on paper): (कागज़ पर रखा जाता है)
Your stations have no entry for that train on that day: आपके स्टेशनों पर उस दिन उस गाड़ी की कोई प्रविष्टि नहीं है
Where to look first: पहले कहाँ देखें
Checks are running: जाँच चल रही है
Each day is checked overnight: हर दिन की जाँच रात में होती है
Check today so far: आज अब तक की जाँच करें
Open findings: खुली आपत्तियाँ
Refusals this week: इस सप्ताह के इनकार
Alarms not acknowledged: बिना पावती के अलार्म
You are not posted at any station: आप किसी स्टेशन पर तैनात नहीं हैं
Ask the administrator: प्रशासक से पूछें
A station at a past moment: बीते क्षण का स्टेशन
Moment: क्षण
What the register held by then, and so what the station master's desk showed: तब तक रजिस्टर में जो था, यानी जो स्टेशन मास्टर की डेस्क पर दिखा
Live authorities: प्रभावी प्राधिकार
Delivered: सौंपा गया
Not yet delivered: अभी सौंपा नहीं गया
Written afterwards about the time before: पहले के समय के बारे में बाद में लिखा गया
Proof that nothing was altered: प्रमाण कि कुछ बदला नहीं गया
Seals: मुहरें
Each register is signed at the end of the day and at each relief: हर रजिस्टर पर दिन के अंत में और हर ड्यूटी बदलने पर हस्ताक्षर होता है
? Keep the seals and the key somewhere of your own, and you can later prove that the register up to them has not been rewritten
: मुहरें और कुंजी अपने पास रखें, तो बाद में सिद्ध कर सकेंगे कि वहाँ तक का रजिस्टर दोबारा नहीं लिखा गया
Entries: प्रविष्टियाँ
Sealed up to: यहाँ तक मुहरबंद
Last signed: अंतिम हस्ताक्षर
Not yet: अभी नहीं
Download the seals: मुहरें डाउनलोड करें
Download the public key: सार्वजनिक कुंजी डाउनलोड करें
Inquiry bundle: जाँच बंडल
One signed file with a station's entries and authorities for a period: एक अवधि के लिए स्टेशन की प्रविष्टियों और प्राधिकारों की एक हस्ताक्षरित फ़ाइल
Anyone with the public key can check it, on any machine: सार्वजनिक कुंजी से कोई भी, किसी भी मशीन पर इसे जाँच सकता है
From: कब से
To: कब तक
Make the bundle: बंडल बनाएँ
Any: कोई भी
Find: खोजें
'Export all that this finds:': 'सभी परिणाम निर्यात करें:'
Nothing found: कुछ नहीं मिला
Newer: नए
Older: पुराने
Sign in: साइन इन
That user name and password do not match: उपयोगकर्ता नाम और पासवर्ड मेल नहीं खाते
'The password is: training': 'पासवर्ड है: training'
Diagram of the station and its sections, not to scale: स्टेशन और उसके सेक्शनों का आरेख, पैमाने पर नहीं
'No': नहीं
No.: क्र.
'Yes': हाँ
Time: समय
Entry: प्रविष्टि
PN: PN
By: द्वारा
Red: लाल
Correct: सुधारें
Item: मद
On record: दर्ज
Choose a password: पासवर्ड चुनें
Present password: मौजूदा पासवर्ड
New password: नया पासवर्ड
This link has been used, or is too old: यह लिंक प्रयोग हो चुका है या पुराना है
Ask the administrator for another: प्रशासक से दूसरा माँगें
Times differ from the neighbour's: समय पड़ोसी स्टेशन से अलग है
A train's row has blanks: गाड़ी की पंक्ति में खाली खाने हैं
Not entered at once: तुरंत दर्ज नहीं किया गया
Line clear before the last train was clear: पिछली गाड़ी निकलने से पहले लाइन क्लियर
A train is in one register only: गाड़ी केवल एक रजिस्टर में है
A train entered a blocked section: गाड़ी ब्लॉक सेक्शन में रोक के दौरान गई
A train was overdue: गाड़ी समय पर नहीं पहुँची
Red ink was not used: लाल स्याही का प्रयोग नहीं हुआ
A correction is not in order: सुधार नियमानुसार नहीं है
A reported fact broke a rule: दर्ज तथ्य से नियम टूटा
A PN is out of order or unmarked: PN क्रम से बाहर है या उस पर गाड़ी नहीं लिखी
A PN was allotted again: PN दोबारा दिया गया
The same PN twice running: लगातार दो बार वही PN
The two registers have different PNs: दोनों रजिस्टरों में PN अलग हैं
PN sheets are not in order: PN शीट नियमानुसार नहीं हैं
Repeated wrong PNs: बार-बार गलत PN
Line clear before the gate's PN: फाटक के PN से पहले लाइन क्लियर
A gate opened before the train had passed: गाड़ी निकलने से पहले फाटक खुला
A gate habitually answers at once: फाटक आदतन तुरंत उत्तर देता है
An authority is not in order: प्राधिकार नियमानुसार नहीं है
Issued before points or gates were proved: कांटे या फाटक सुनिश्चित होने से पहले जारी
Handwritten work to check against the paper: हाथ से लिखा काम, कागज़ से मिलाना है
Shunting with no order, or towards a train: बिना आदेश या आती गाड़ी की ओर शंटिंग
An authority was never signed for: प्राधिकार की पावती नहीं ली गई
An authority was never closed: प्राधिकार बंद नहीं किया गया
A day is unsigned: दिन पर हस्ताक्षर नहीं है
A relief is incomplete: ड्यूटी बदलना अधूरा है
A handover disagrees with the register: कार्यभार का विवरण रजिस्टर से मेल नहीं खाता
Duty with a lapsed certificate: समाप्त प्रमाणपत्र पर ड्यूटी
Register entries: रजिस्टर की प्रविष्टियाँ
Text: विवरण
Outcome: परिणाम
Ink: स्याही
Reasons: कारण
Written, if later: बाद में लिखा हो तो कब
'On': तारीख को
From date: तारीख से
To date: तारीख तक
Form: फ़ॉर्म
Gate: फाटक
Point: कांटा
Neighbour: पड़ोसी स्टेशन
Authorities: प्राधिकार
Authority: प्राधिकार
Status: स्थिति
Issued by: जारीकर्ता
Delivered to: किसे सौंपा
Closed: बंद
Rested on: आधार
Refusals: इनकार
Place: स्थान
Given for: किसलिए दिया
Gate exchanges: फाटक से आदान-प्रदान
PN given: दिया गया PN
PN received: मिला PN
Seconds to answer: उत्तर में सेकंड
Findings: आपत्तियाँ
Finding: आपत्ति
What happened: क्या हुआ
Rule: नियम
Weight: गंभीरता
Stage: चरण
COMPLETED: पूरा हो चुका
CANCELLED: रद्द
Train Signal Register, {side}: गाड़ी सिगनल रजिस्टर, {side}
'Train Signal Register: {station} with {side}': 'गाड़ी सिगनल रजिस्टर: {station}, {side} के साथ'
Gate PNs: फाटक के PN
Used PNs: प्रयुक्त PN
Diary: डायरी
'Gate PN register: {station}': 'फाटक PN रजिस्टर: {station}'
'Private numbers used: {station}': 'प्रयुक्त प्राइवेट नंबर: {station}'
'Station diary: {station}': 'स्टेशन डायरी: {station}'
Up / Down: अप / डाउन
Line clear asked: लाइन क्लियर माँगा
Line clear given: लाइन क्लियर दिया
Entered: प्रवेश
Arrived: आगमन
Out: बाहर
Token or ticket: टोकन या टिकट
Advised at: सूचना का समय
Shut at: बंद होने का समय
Whole day: पूरा दिन
Sections: सेक्शन
Points, as last reported: कांटे, अंतिम सूचना के अनुसार
Gates, as last reported: फाटक, अंतिम सूचना के अनुसार
Any that is open: कोई भी खुली
Adds {thing}: 'जुड़ेगा: {*thing}'
Removes {thing}: 'हटेगा: {*thing}'
Changes {thing} from {old} to {new}: '{*thing}: {*old} से बदलकर {*new}'
Layout revision {number} is in force: लेआउट संशोधन {number} लागू है
'{user} is saved': '{*user} सहेजा गया'
'Staff added: {added}, changed: {changed}, unchanged: {same}': 'कर्मचारी जुड़े: {added}, बदले: {changed}, वैसे ही: {same}'
Read {rows} rows of {trains} trains, and skipped {skipped}: '{trains} गाड़ियों की {rows} पंक्तियाँ पढ़ीं और {skipped} छोड़ीं'
Loaded {trains} trains, with {calls} calls at our stations: '{trains} गाड़ियाँ जुड़ीं, हमारे स्टेशनों पर {calls} ठहराव'
Not safe: सुरक्षित नहीं
Copy this on to foil {foil} of the printed book: इसे छपी हुई पुस्तिका की पन्नी {foil} पर उतारें
Only that is the authority: केवल वही प्राधिकार है
Failures: खराबियाँ
Gear has failed: उपकरण खराब है
Disconnection notice: डिस्कनेक्शन सूचना
Gate does not answer: फाटक से उत्तर नहीं
'! marks a serious finding, and ? a minor one': '! गंभीर अनियमितता है, और ? छोटी'
A ticket or message is missing, or has another PN: टिकट या संदेश नहीं है, या उसका PN अलग है
A ticket or enquiry is not in order: टिकट या पूछताछ ठीक नहीं है
A gate did not answer, and no caution order followed: फाटक से उत्तर नहीं मिला, और सतर्कता आदेश नहीं दिया गया
A restriction was not on the crew's order: एक प्रतिबंध चालक दल के आदेश में नहीं था
The caution order register is not in order: सतर्कता आदेश रजिस्टर ठीक नहीं है
A caution order lacks the Guard's signature: सतर्कता आदेश पर गार्ड के हस्ताक्षर नहीं हैं
A train passed a failed gate with no PN: गाड़ी खराब फाटक से बिना PN के निकली
A failure is unreported, unrecorded or repeated: खराबी की सूचना नहीं दी गई, वह दर्ज नहीं है या बार-बार हुई
A disconnection is not in order: डिस्कनेक्शन ठीक नहीं है
Gear: उपकरण
Restrictions: प्रतिबंध
Cautions: सतर्कता आदेश
Too many wrong passwords: बहुत बार गलत पासवर्ड
Try again in {minutes} minutes, or at another computer: '{minutes} मिनट बाद, या दूसरे कंप्यूटर पर फिर कोशिश करें'
The server's disk is full, or cannot be written: सर्वर की डिस्क भरी है, या उस पर लिखा नहीं जा सकता
The database is busy or does not answer: डेटाबेस व्यस्त है या उत्तर नहीं देता
Put back, route still held: वापस ऑन, रूट अभी बँधा है
Put back: वापस ऑन
Closed for examination: जाँच के लिए बंद
Any other train can be typed at the desk.: कोई और गाड़ी डेस्क पर टाइप की जा सकती है।
Days: दिन
Passes: बिना रुके
Daily: प्रतिदिन
Mon: सोम
Tue: मंगल
Wed: बुध
Thu: गुरु
Fri: शुक्र
Sat: शनि
Sun: रवि
Zoom in: बड़ा करें
Zoom out: छोटा करें
Or edit it here. Nothing changes until you put it in force.: या यहीं बदलें। लागू करने तक कुछ नहीं बदलता।
Draw it: चित्र बनाएँ
Print the tables of routes: रूट की तालिकाएँ छापें
This station has no plan, so its routes are unchecked. Compare each with the Station Working Rules.: इस स्टेशन का प्लान नहीं है, इसलिए इसके रूट जाँचे नहीं गए। हर रूट को स्टेशन संचालन नियमों से मिलाएँ।
Route: रूट
Side: ओर
Signals: सिगनल
Overlap: ओवरलैप
'Issue this first:': 'पहले यह जारी करें:'
Issue that paper first: पहले वह पत्र जारी करें
'Papers still to issue:': 'ये पत्र जारी करने बाकी हैं:'
What was on record when it was issued: जारी करते समय क्या दर्ज था
Do not give this paper to the Loco Pilot: यह पत्र लोको पायलट को न दें
If you already have, stop the train: दे चुके हों तो गाड़ी रोकें
Then put these right, or cancel the paper: फिर इन्हें ठीक करें, या पत्र रद्द करें
Cancel this paper: यह पत्र रद्द करें
No train is expected: कोई गाड़ी अपेक्षित नहीं है
'Put this right, and try again:': 'इसे ठीक करके फिर कोशिश करें:'
Recorded, and flagged in red: दर्ज हुआ, और लाल में चिह्नित है
Look in the register before you do it again: दोबारा करने से पहले रजिस्टर देखें
No paper is in force: कोई पत्र प्रभावी नहीं है
You can only read until you take charge: कार्यभार लेने तक आप केवल पढ़ सकते हैं
'{train} has left': '{train} चली गई'
Add a train: गाड़ी जोड़ें
Remove block: ब्लॉक हटाएँ
Block line: लाइन ब्लॉक करें
Advise of a train: गाड़ी की सूचना दें
Fog has begun: कोहरा शुरू हुआ
from {source} needs line clear to go on: '{source} से, आगे जाने के लिए लाइन क्लियर चाहिए'
is not possible by the instruments: उपकरणों से संभव नहीं है
Not complete, or on another line: अधूरी आई, या दूसरी लाइन पर
Advise it first: पहले उसे सूचना दें
Ask them to hand over first: पहले उनसे कार्यभार सौंपने को कहें
Do each line that is marked Missing: हर बाकी काम पूरा करें
Then you can issue it: फिर आप इसे जारी कर सकते हैं
Write what really happened: जो सचमुच हुआ वही लिखें
If it broke a rule, it is still recorded, in red: नियम टूटा हो तब भी यह दर्ज होगा, लाल में
RailOps checks this first: RailOps पहले इसकी जाँच करता है
If it refuses, it tells you why: मना करने पर वह कारण बताता है
Take charge at the desk first: पहले डेस्क पर कार्यभार लें
To be sure, type {ending}: पक्का करने के लिए {ending} लिखें
'Acknowledge: {side} says train entering': 'पावती: {side} ने कहा, गाड़ी सेक्शन में आ रही है'
'{side} says train out': '{side} ने कहा, गाड़ी सेक्शन से बाहर'
Paper is back: पत्र वापस मिल गया
Not allowed now: अभी इसकी अनुमति नहीं है
'If you record it, the register will say in red:': 'दर्ज करेंगे तो रजिस्टर में लाल से लिखा जाएगा:'
'To receive it, use a paper:': 'इसे लेने के लिए पत्र दें:'
'Not now, because:': 'अभी नहीं, क्योंकि:'
'Suspend block working, and speak by the first of these that works:': 'ब्लॉक संचालन स्थगित करें, और इनमें से जो पहला साधन चालू हो उससे बात करें:'
Nothing is recorded yet: अभी कुछ दर्ज नहीं हुआ
You typed {typed}, which is not a known train: आपने {*typed} लिखा, इस नाम की कोई गाड़ी ज्ञात नहीं है
Which train do you mean?: आपका मतलब किस गाड़ी से है?
I mean {train}: मेरा मतलब {*train} है
'{train} is another train': '{*train} दूसरी गाड़ी है'
'{pn} is your own PN': '{pn} आपका अपना PN है'
Type the PN that you heard: जो PN आपने सुना वह लिखें
If you are not sure, ask for it again: पक्का न हो तो फिर से पूछें
They also said {pn}: उन्होंने भी {pn} कहा
I have said it: बोल दिया
New alarms cannot be shown here: नए अलार्म यहाँ नहीं दिख सकते
"Older alarms, each on its station's desk: {count}": 'पुराने अलार्म, अपने-अपने स्टेशन के डेस्क पर: {count}'
'Strike it out, because:': 'इसे काटें, क्योंकि:'
Pressed by mistake: गलती से दब गया
It has not happened yet: यह अभी हुआ नहीं है
I heard it wrongly: मैंने गलत सुना
Wrong line: गलत लाइन
Wrong point: गलत कांटा
Wrong train: गलत गाड़ी
The line is wrong: लाइन गलत है
'The right line is:': 'सही लाइन है:'
The point is wrong: कांटा गलत है
'The right point is:': 'सही कांटा है:'
Put the train right: गाड़ी ठीक करें
This entry cannot be struck out: यह प्रविष्टि काटी नहीं जा सकती
Or write your own correction: या अपना सुधार लिखें
What you hand over: आप क्या सौंप रहे हैं
Read this before you take charge: कार्यभार लेने से पहले यह पढ़ें
'Alarms not yet acknowledged: {count}': 'अलार्म जिनकी पावती बाकी है: {count}'
Still to release: ये छोड़ने बाकी हैं
Road closed for {minutes} min: सड़क {minutes} मिनट से बंद
Road closed for {hours} h {minutes} min: सड़क {hours} घंटे {minutes} मिनट से बंद
is shut since {at}: '{at} से बंद है'
gate {gate} is shut since {at}: फाटक {gate} {at} से बंद है
point {point} is still clamped: कांटा {point} पर अभी क्लैंप लगा है
is clamped {position} since {at}: '{at} से {~position} में क्लैंप है'
Clamp is off: क्लैंप हट गया
'It lies:': 'स्थिति:'
Gate {gate} is still shut: फाटक {gate} अभी बंद है
'Still clamped: {points}': 'अभी क्लैंप लगा है: {*points}'
'{gear} is out of order': '{~gear} खराब है'
has lost its line clear: लाइन क्लियर वापस लिया गया
'{track} is obstructed, as {report}': '{~track} अवरुद्ध है, {~report}'
'{station} at {at}, {what}': '{station}, {at} बजे: {~what}'
A {kind} by {station} holds {track}: '{station} का {~kind} {~track} पर लगा है'
A {kind} by {station} is asked for on {track}: '{station} ने {~track} पर {~kind} माँगा है'
The shunt key of {station} is with train {train}: '{station} की शंट चाबी गाड़ी {train} के पास है'
Block working on {section} is suspended ({cause}): '{section} पर ब्लॉक संचालन स्थगित है ({*cause})'
Line {line} is blocked: लाइन {line} ब्लॉक है
There is fog: कोहरा है
Restriction {name} is in force: प्रतिबंध {name} लागू है
'{authority} is live for {what}': '{~what} के लिए {*authority} प्रभावी है'
