# What endangered a train, and the printed registers. Model-written: a railway must review it.
What went wrong, and who knew: क्या गड़बड़ हुई, और किसे पता था
Already on record: पहले से दर्ज
Put right: ठीक हुआ
It is in this register too, which is not yours to read: यह इस रजिस्टर में भी है, जिसे पढ़ने का अधिकार आपको नहीं है
'{name} had charge': '{*name} के पास कार्यभार था'
Alarmed on {when}, and acknowledged on {then} by {name}: '{*when} को अलार्म हुआ, और {*then} को {*name} ने पावती दी'
Alarmed on {when}, and not acknowledged: '{*when} को अलार्म हुआ, और पावती नहीं दी गई'
It was entered with no alarm: यह बिना अलार्म के दर्ज हुआ
Open findings, the most dangerous first: खुली आपत्तियाँ, सबसे खतरनाक पहले
Danger: खतरा
Procedure broken: प्रक्रिया का उल्लंघन
Safeguard missed: सुरक्षा उपाय छूटा
Train endangered: गाड़ी खतरे में पड़ी
Risk of collision: टक्कर का जोखिम
Refused, then done anyway: मना हुआ, फिर भी किया गया
A train entered a section without line clear: गाड़ी बिना लाइन क्लियर के सेक्शन में गई
A train was let into a section that was not clear: गाड़ी ऐसे सेक्शन में भेजी गई जो खाली नहीं था
A train was let on to an obstructed line: गाड़ी अवरुद्ध लाइन पर ली गई
A train was let over a route that another held: गाड़ी ऐसे रूट पर भेजी गई जो दूसरी के लिए रुका था
A train came in on the wrong line: गाड़ी गलत लाइन पर आई
A train arrived that was not on record: ऐसी गाड़ी आई जो दर्ज नहीं थी
A train came in without the written authority that it needed: गाड़ी ज़रूरी लिखित प्राधिकार के बिना आई
A train came back without permission: गाड़ी बिना अनुमति के लौटी
A train moved without the authority that it needed: गाड़ी ज़रूरी प्राधिकार के बिना चली
A train moved without its token: गाड़ी बिना टोकन के चली
A train carried the wrong token: गाड़ी के पास गलत टोकन था
A train left without its caution order: गाड़ी सतर्कता आदेश के बिना गई
A train was sent on without being examined: गाड़ी बिना जाँच के आगे भेजी गई
A train was let over a gate that was not proved shut: गाड़ी ऐसे फाटक से भेजी गई जिसके बंद होने की पुष्टि नहीं थी
A train was let over points that were not proved: गाड़ी ऐसे कांटों से भेजी गई जिनकी पुष्टि नहीं थी
A siding was entered without its key: साइडिंग में बिना चाबी के प्रवेश हुआ
A required confirmation was missing: एक ज़रूरी पुष्टि नहीं थी
A train was reported where none was on record: गाड़ी की सूचना वहाँ से आई जहाँ कोई दर्ज नहीं थी
A token is not accounted for: एक टोकन का हिसाब नहीं है
A block signal was left out: एक ब्लॉक संकेत छूट गया
The two records of a train differ: गाड़ी के दोनों रिकॉर्ड अलग हैं
A train ran into the path of another: एक गाड़ी दूसरी के रास्ते में आ गई
A train stood in the path of another: एक गाड़ी दूसरी के रास्ते में खड़ी थी
Vehicles ran away into a train's path: वाहन लुढ़ककर गाड़ी के रास्ते में आए
A train divided in the path of another: एक गाड़ी दूसरी के रास्ते में विभाजित हुई
Obstruction danger was signalled in a train's path: गाड़ी के रास्ते में अवरोध खतरे का संकेत दिया गया
A gate was found open in a train's path: गाड़ी के रास्ते का फाटक खुला मिला
A point in a train's path was moved or unsecured: गाड़ी के रास्ते का कांटा बदला या खोला गया
A line was blocked in a train's path: गाड़ी के रास्ते की लाइन ब्लॉक हुई
Gear failed in a train's path: गाड़ी के रास्ते का उपकरण खराब हुआ
A gate in a train's path did not answer: गाड़ी के रास्ते के फाटक से जवाब नहीं मिला
Gear was disconnected in a train's path: गाड़ी के रास्ते का उपकरण डिस्कनेक्ट हुआ
A restriction was imposed in a train's path: गाड़ी के रास्ते में प्रतिबंध लगा
Block working was suspended under a train: गाड़ी की अनुमति के रहते ब्लॉक संचालन निलंबित हुआ
A token of the train's section was lost: गाड़ी के सेक्शन का टोकन खो गया
A confirmation that a train relied on was withdrawn: जिस पुष्टि पर गाड़ी निर्भर थी, वह वापस ली गई
A paper that a train relied on was cancelled: जिस प्राधिकार पर गाड़ी निर्भर थी, वह रद्द हुआ
Fog made a permitted movement unsafe: कोहरे से अनुमत संचलन असुरक्षित हुआ
A correction took away what a train relied on: सुधार से वह आधार हट गया जिस पर गाड़ी निर्भर थी
A train's permission became unsafe: गाड़ी की अनुमति असुरक्षित हो गई
Something was done that the rules do not allow: ऐसा काम हुआ जिसकी नियम अनुमति नहीं देते
Restrictions in force: लागू प्रतिबंध
Gear out of order: खराब उपकरण
Initials: आद्याक्षर
'Initials: {key}': 'आद्याक्षर: {*key}'
Checked and signed by {name} on {when}, in entry {seq}: '{*name} ने {*when} को जाँचकर हस्ताक्षर किए, प्रविष्टि {seq}'
Not yet signed by the station master in charge: प्रभारी स्टेशन मास्टर के हस्ताक्षर अभी नहीं हुए
First day: पहला दिन
Last day: आखिरी दिन
'Last day: {fault}': 'आखिरी दिन: {~fault}'
It is before the first: यह पहले दिन से पहले है
PDF of these days: इन दिनों की PDF
One file takes {count} days at most: एक फ़ाइल में अधिक से अधिक {count} दिन आते हैं
Month's failures: महीने की खराबियाँ
'Failures in {month}: {station}': '{month} की खराबियाँ: {*station}'
Month before: पिछला महीना
Month after: अगला महीना
Failed at: कब खराब हुआ
Reported to: किसे सूचना दी
Time out of order: खराबी की अवधि
Remedy: क्या सुधार किया
'Remedy: {what}': 'सुधार: {*what}'
Trains detained: रुकी गाड़ियाँ
'Trains detained: {trains}': 'रुकी गाड़ियाँ: {*trains}'
Not put right: ठीक नहीं हुईं
Minutes lost: देरी के मिनट
Each failure: हर खराबी
What was done to it, if you know: क्या सुधार किया गया, यदि पता हो
Trains detained that the register does not show: रुकी गाड़ियाँ, जो रजिस्टर में नहीं दिखतीं
A failure counts in the month that it began in: खराबी उस महीने में गिनी जाती है जिसमें शुरू हुई
Its time and trains count in the month that they fell in: उसकी अवधि और गाड़ियाँ अपने-अपने महीने में गिनी जाती हैं
Trains and minutes are those that the register shows: गाड़ियाँ और मिनट वही हैं जो रजिस्टर में दिखते हैं
Disconnections are not counted: डिस्कनेक्शन नहीं गिने गए
The month is not over: महीना अभी पूरा नहीं हुआ
'Failure and disconnection register: {station}': 'खराबी और डिस्कनेक्शन रजिस्टर: {*station}'
