Signing key: हस्ताक्षर कुंजी
Backups: बैकअप
Nothing can be signed: किसी पर हस्ताक्षर नहीं हो सकता
The nightly backup has failed, and will be tried again: रात का बैकअप विफल रहा, और फिर से कोशिश की जाएगी
'The last good backup is old: it was made on {when}': 'पिछला सही बैकअप पुराना है: वह {when} को बना था'
The last good backup was made on {when}: पिछला सही बैकअप {when} को बना था
No good backup of these records is known: इन अभिलेखों का कोई सही बैकअप ज्ञात नहीं है
If the server's disk fails, all that is not backed up is lost: सर्वर की डिस्क खराब हुई तो जिसका बैकअप नहीं है वह सब खो जाएगा
? Key {old} was declared lost on {when}, and did not sign its replacement by key {new}
: कुंजी {*old} को {when} को खोया हुआ घोषित किया गया, और उसकी जगह आई कुंजी {*new} पर उसके हस्ताक्षर नहीं हैं
? Have the administrator confirm the new fingerprint in person, and keep the seals that you already have
: नई कुंजी की पहचान की पुष्टि प्रशासक से स्वयं मिलकर करें, और जो मुहरें आपके पास हैं उन्हें सँभालकर रखें
Key {old} handed over to key {new} on {when}: कुंजी {*old} ने {when} को अपना काम कुंजी {*new} को सौंपा
'A lost key is lost for ever: nobody can make it again': 'खोई हुई कुंजी हमेशा के लिए खो जाती है: उसे कोई दोबारा नहीं बना सकता'
Keep a copy away from the server: उसकी एक प्रति सर्वर से अलग रखें
A backup holds one, unless the key is kept outside the data folder: बैकअप में उसकी प्रति होती है, बशर्ते कुंजी डेटा फ़ोल्डर से बाहर न रखी गई हो
? If it is lost, the desks go on, but nothing is signed until the administrator puts back a copy or replaces it
: वह खो जाए तो डेस्क चलती रहती हैं, पर जब तक प्रशासक उसकी प्रति वापस न रखे या उसे बदल न दे, हस्ताक्षर नहीं होते
Old seals still verify: पुरानी मुहरें तब भी जाँची जा सकती हैं
If someone else may have seen it, the administrator should change it at once: यदि किसी और के उसे देख लेने की आशंका हो, तो प्रशासक उसे तुरंत बदल दे
A backup counts as good only once it has been restored on trial and verified: बैकअप तभी सही माना जाता है जब उसे परीक्षण में बहाल करके जाँच लिया गया हो
One is made each night: हर रात एक बैकअप बनता है
Nightly backups are off: रात के बैकअप बंद हैं
To turn them on, the administrator names a folder on another disk in this setting: उन्हें चालू करने के लिए प्रशासक इस सेटिंग में किसी दूसरी डिस्क का फ़ोल्डर लिखे
